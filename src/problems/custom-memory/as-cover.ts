/**
 * A custom memory as a cover. A line is a unit together with a kind of spare that can replace it.
 *
 * An ECC word that tolerates t faults needs one of every t + 1 replaced. Where those sets are few, each is a fault of
 * the cover. Otherwise the word is a pool of t spares that cost nothing, each of which excuses one cell.
 */
import type { CoverView } from "../../../encodings/cover.ts";
import { type Cell, type Demand, demandsOf } from "./demands.ts";
import { fusesOf } from "./fuses.ts";
import type { CustomMemoryInstance, FuseList, SpareAt } from "./instance.ts";
import { type Layout, layoutOf, type Shape, termValues, UnitNumbering, type Way } from "./layout.ts";
import { type Term, termAt, unitAt } from "./terms.ts";

const MOST_SETS_OF_A_WORD = 32;

export interface MemoryCover extends CoverView<FuseList> {
  readonly layout: Layout;
  /** For each line that is a spare, how it serves and a cell of its unit. The lines of the ECC come after these. */
  readonly lineWays: readonly Way[];
  readonly lineCells: readonly Cell[];
}

/** The units of one shape. Those of unit u are the lines from `starts[u]` up to `ends[u]`. */
interface Units {
  readonly numbering: UnitNumbering;
  readonly starts: number[];
  readonly ends: number[];
}

class CoverBuilder {
  readonly linePools: number[] = [];
  readonly lineCosts: number[] = [];
  readonly poolSizes: number[] = [];
  readonly faults: number[][] = [];
  readonly lineWays: Way[] = [];
  readonly lineCells: Cell[] = [];
  private readonly units: Units[];
  /** For each kind, its pools as they are met, and the cover's number for each. */
  private readonly pools: { readonly numbering: UnitNumbering; readonly numbers: number[] }[];
  private readonly pooledWords: { readonly cells: number[][]; readonly tolerance: number }[] = [];

  constructor(
    private readonly instance: CustomMemoryInstance,
    private readonly layout: Layout,
    expected: number,
  ) {
    this.units = layout.shapes.map(({ terms }) => ({
      numbering: new UnitNumbering(terms, expected),
      starts: [],
      ends: [],
    }));
    this.pools = layout.kinds.map(({ per }) => ({
      numbering: new UnitNumbering(per, expected),
      numbers: [],
    }));
    for (const { spare, at } of instance.deadSpares ?? []) {
      const kind = layout.kinds.findIndex(({ name }) => name === spare);
      const { per } = layout.kinds[kind];
      const region =
        unitAt(
          per.map(({ text }) => at[text]),
          per,
          layout.address,
        ) ?? [];
      const pool = this.poolAt(
        kind,
        region.map(({ first }) => first),
      );
      this.poolSizes[pool] = Math.max(0, this.poolSizes[pool] - 1);
    }
  }

  linesAt(cell: Cell, shapes: readonly Shape[]): number[] {
    const all = this.layout.shapes;
    const lines: number[] = [];
    for (let shape = 0; shape < all.length; shape++) {
      if (shapes !== all && !shapes.includes(all[shape])) continue;
      const { numbering, starts, ends } = this.units[shape];
      const unit = numbering.numberOf(cell);
      if (unit === starts.length) {
        starts.push(this.linePools.length);
        for (const way of all[shape].ways) this.addLine(way, cell);
        ends.push(this.linePools.length);
      }
      for (let line = starts[unit]; line < ends[unit]; line++) lines.push(line);
    }
    return lines;
  }

  addDemand({ cells, tolerance, shapes }: Demand): void {
    const options = cells.map((cell) => this.linesAt(cell, shapes));
    const sets = smallestExcesses(options, tolerance);
    if (sets) for (const set of sets) this.faults.push(set);
    else this.pooledWords.push({ cells: options, tolerance });
  }

  /** Once all the spares have their lines. */
  poolWords(): void {
    for (const { cells, tolerance } of this.pooledWords) {
      const pool = this.poolSizes.push(tolerance) - 1;
      for (const lines of cells) {
        this.faults.push([...lines, this.linePools.push(pool) - 1]);
        this.lineCosts.push(0);
      }
    }
  }

  private poolAt(kind: number, cell: Cell): number {
    const { numbering, numbers } = this.pools[kind];
    const pool = numbering.numberOf(cell);
    if (pool === numbers.length) numbers.push(this.poolSizes.push(this.instance.spares[kind].count) - 1);
    return numbers[pool];
  }

  private addLine(way: Way, cell: Cell): void {
    const pool = this.poolAt(way.kind, cell);
    if (this.poolSizes[pool] === 0) return;
    this.linePools.push(pool);
    this.lineCosts.push(this.instance.spares[way.kind].cost ?? 1);
    this.lineWays.push(way);
    this.lineCells.push(cell);
  }
}

function isSameList(one: readonly number[], other: readonly number[]): boolean {
  for (let place = 0; place < one.length; place++) if (one[place] !== other[place]) return false;
  return one.length === other.length;
}

/**
 * The lines of each least set of cells that is more than the word tolerates, or null if there are too many.
 * Cells with the same lines stand or fall together, so they count as one with a weight.
 */
function smallestExcesses(cells: readonly number[][], tolerance: number): number[][] | null {
  const groups: { lines: number[]; weight: number }[] = [];
  for (const lines of cells) {
    const same = groups.find((group) => isSameList(group.lines, lines));
    if (same) same.weight++;
    else if (groups.push({ lines, weight: 1 }) > MOST_SETS_OF_A_WORD) return null;
  }
  if (groups.length === 1) return cells.length > tolerance ? [cells[0]] : [];
  groups.sort((first, second) => second.weight - first.weight);
  const sets: number[][] = [];
  const extend = (from: number, lines: number[], weight: number, weightLeft: number): void => {
    for (
      let next = from, left = weightLeft;
      weight + left > tolerance && sets.length <= MOST_SETS_OF_A_WORD;
      next++
    ) {
      const group = groups[next];
      const joined =
        lines.length === 0 ? group.lines : lines.concat(group.lines.filter((line) => !lines.includes(line)));
      left -= group.weight;
      if (weight + group.weight > tolerance) sets.push(joined);
      else extend(next + 1, joined, weight + group.weight, left);
    }
  };
  extend(0, [], 0, cells.length);
  return sets.length > MOST_SETS_OF_A_WORD ? null : sets;
}

/** "bank 0, row/4 17", or "all". */
export function placeName(at: SpareAt["at"]): string {
  return (
    Object.entries(at)
      .map((pair) => pair.join(" "))
      .join(", ") || "all"
  );
}

function compareAt(terms: readonly Term[], one: Cell, other: Cell): number {
  for (const term of terms) {
    const difference = termAt(term, one[term.field]) - termAt(term, other[term.field]);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Throws ModelTooLargeError. */
export function customMemoryAsCover(instance: CustomMemoryInstance): MemoryCover {
  const layout = layoutOf(instance);
  const { cells, others } = demandsOf(instance, layout);
  const builder = new CoverBuilder(instance, layout, cells.length + 2 * others.length);
  for (const cell of cells) builder.faults.push(builder.linesAt(cell, layout.shapes));
  for (const demand of others) builder.addDemand(demand);
  builder.poolWords();
  const { linePools, lineCosts, poolSizes, faults, lineWays, lineCells } = builder;
  const repairOf = (line: number): SpareAt => ({
    spare: layout.kinds[lineWays[line].kind].name,
    at: termValues(lineWays[line].terms, lineCells[line]),
  });
  const inOrder = (one: number, other: number): number => {
    const [way, otherWay] = [lineWays[one], lineWays[other]];
    if (way === otherWay) return compareAt(way.terms, lineCells[one], lineCells[other]);
    const { ways } = layout.kinds[way.kind];
    return way.kind - otherWay.kind || ways.indexOf(way) - ways.indexOf(otherWay);
  };
  return {
    cover: { linePools, lineCosts, poolSizes, faults },
    spareLines: lineWays.length,
    layout,
    lineWays,
    lineCells,
    decode: (lines: readonly number[]): FuseList => ({
      repairs: lines
        .filter((line) => line < lineWays.length)
        .sort(inOrder)
        .map(repairOf),
    }),
    // A solution may give a unit's terms in any order.
    namesIn: (list: FuseList): string[] =>
      fusesOf(instance, list).map(({ spare, way, region }) => {
        const corner = region.map(({ first }) => first);
        return `${placeName(termValues(way.terms, corner))} (${spare})`;
      }),
    lineName(line: number): string {
      if (line >= lineWays.length) return `cell ${line - lineWays.length} of those that the ECC may correct`;
      const { spare, at } = repairOf(line);
      return `${placeName(at)} (${spare})`;
    },
  };
}
