import { integers } from "../../core/integers.ts";
import type { BipartiteGraph } from "../../graph/bipartite.ts";
import { type Staircase, UNREACHED } from "./staircase.ts";

const LONGEST_SHORT_SIDE = 12;
const LONGEST_LONG_SIDE = 31;

/** For each set of short-side lines, the long-side lines that they cross. Rewritten for each component. */
const crossedBy = new Int32Array(1 << LONGEST_SHORT_SIDE);

export function isSmall(rowCount: number, columnCount: number): boolean {
  return (
    Math.min(rowCount, columnCount) <= LONGEST_SHORT_SIDE &&
    Math.max(rowCount, columnCount) <= LONGEST_LONG_SIDE
  );
}

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The staircase of a small component, by trying every set of lines to keep on its shorter side.
 * The cover is then the rest of that side, and every line that crosses a kept one.
 */
export class SmallComponent implements Staircase {
  readonly columns: Int32Array;
  /** Per step of the staircase, the cover's rows and columns as bit sets. */
  private readonly rowSets: Int32Array;
  private readonly columnSets: Int32Array;
  private readonly rowLines: readonly number[];
  private readonly columnLines: readonly number[];

  /** `bits` is zero for replaced lines, and is given the bit of each line of this component. */
  constructor(
    graph: BipartiteGraph,
    rowLines: number[],
    columnLines: number[],
    spareRows: number,
    bits: Int32Array,
  ) {
    this.rowLines = rowLines;
    this.columnLines = columnLines;
    const length = Math.min(rowLines.length, spareRows) + 1;
    this.columns = integers(length).fill(UNREACHED);
    this.rowSets = integers(length);
    this.columnSets = integers(length);
    const keepsRows = rowLines.length <= columnLines.length;
    const shortSide = keepsRows ? rowLines : columnLines;
    tabulateCrossings(graph, shortSide, keepsRows ? columnLines : rowLines, bits);
    const wholeSide = (1 << shortSide.length) - 1;
    for (let kept = 0; kept <= wholeSide; kept++) {
      if (keepsRows) this.consider(wholeSide ^ kept, crossedBy[kept]);
      else this.consider(crossedBy[kept], wholeSide ^ kept);
    }
    for (let rows = 1; rows < length; rows++)
      this.improve(rows, this.rowSets[rows - 1], this.columnSets[rows - 1]);
  }

  cover(rows: number, replaced: Int32Array): void {
    markLines(this.rowLines, this.rowSets[rows], replaced);
    markLines(this.columnLines, this.columnSets[rows], replaced);
  }

  private consider(rowSet: number, columnSet: number): void {
    const rows = countBits(rowSet);
    if (rows < this.columns.length) this.improve(rows, rowSet, columnSet);
  }

  private improve(rows: number, rowSet: number, columnSet: number): void {
    const columns = countBits(columnSet);
    if (columns >= this.columns[rows]) return;
    this.columns[rows] = columns;
    this.rowSets[rows] = rowSet;
    this.columnSets[rows] = columnSet;
  }
}

function tabulateCrossings(
  graph: BipartiteGraph,
  shortSide: readonly number[],
  longSide: readonly number[],
  bits: Int32Array,
): void {
  const { start, neighbours } = graph;
  for (let position = 0; position < longSide.length; position++) bits[longSide[position]] = 1 << position;
  for (let position = 0; position < shortSide.length; position++) {
    const line = shortSide[position];
    let crossed = 0;
    for (let arc = start[line]; arc < start[line + 1]; arc++) crossed |= bits[neighbours[arc]];
    const bit = 1 << position;
    for (let earlier = 0; earlier < bit; earlier++) crossedBy[bit | earlier] = crossedBy[earlier] | crossed;
  }
}

function markLines(lines: readonly number[], set: number, replaced: Int32Array): void {
  for (let position = 0; position < lines.length; position++)
    replaced[lines[position]] = (set >>> position) & 1;
}
