/** Logs that give each fault's row and column: one fault a line, or one array a line. */
import { InputError } from "../../core/input-error.ts";
import { type Cell, LARGEST_SIZE } from "../../problems/fields.ts";
import type { ReadOptions } from "../source.ts";
import { chooseField, numberedPairs } from "./fields.ts";
import { describeBadNumber, wholeNumberIn } from "./numbers.ts";
import type { CellReader } from "./reader.ts";

type Axis = "row" | "column";

/** Reads indices, and keeps the least size that holds them all. */
class Indices {
  private readonly extent: Record<Axis, number> = { row: 1, column: 1 };

  constructor(private readonly options: ReadOptions) {}

  cell(row: string, column: string): Cell {
    return [this.index(row, "row"), this.index(column, "column")];
  }

  size(): { rows: number; columns: number } {
    return {
      rows: this.options.rows ?? this.extent.row,
      columns: this.options.columns ?? this.extent.column,
    };
  }

  describeBase(): string {
    return `counted from ${this.options.indexBase === 1 ? "1 (results count from 0)" : "0"}`;
  }

  private index(text: string, axis: Axis): number {
    const { options } = this;
    const number = wholeNumberIn(text, options);
    if (number === undefined) throw new InputError(`the ${axis} ${describeBadNumber(text)}`);
    const base = options.indexBase ?? 0;
    const size = axis === "row" ? options.rows : options.columns;
    const last = (size ?? LARGEST_SIZE) - 1 + base;
    if (number < base || number > last) {
      const reason = size === undefined ? "" : ` of --${axis}s ${size}`;
      const hint = number === size && base === 0 ? " If the log counts from 1, give --index-base 1." : "";
      throw new InputError(`${axis} ${text} is outside the range ${base} to ${last}${reason}.${hint}`);
    }
    this.extent[axis] = Math.max(this.extent[axis], number - base + 1);
    return number - base;
  }
}

/** `place` is that of the header. */
export function cellReader(names: readonly string[], place: string, options: ReadOptions): CellReader {
  const [row, column] = (["row", "column"] as const).map((role) => chooseField(names, role, place, options));
  const indices = new Indices(options);
  return {
    form: "a fault log",
    fields: [row, column],
    faultsIn: (record: readonly string[]): Cell[] => [indices.cell(record[row], record[column])],
    finish: () => indices.size(),
    describe: (label: (field: number) => string): string[] => [
      `row is ${label(row)} and column is ${label(column)}, ${indices.describeBase()}`,
    ],
  };
}

/** For the header r1, c1, r2, c2 and so on. An array with fewer faults leaves pairs empty. */
export function pairReader(names: readonly string[], options: ReadOptions): CellReader {
  const pairs = numberedPairs(names);
  const indices = new Indices(options);
  return {
    form: "a table with an array a line",
    fields: pairs.flat(),
    faultsIn: (record: readonly string[]): Cell[] =>
      pairs
        .filter(([row, column]) => record[row] || record[column])
        .map(([row, column]) => indices.cell(record[row], record[column])),
    finish: () => indices.size(),
    describe: (label: (field: number) => string): string[] => [
      `each line is an array, with faults in ${label(pairs[0][0])} to ${label(pairs[pairs.length - 1][1])}, ${indices.describeBase()}`,
    ],
  };
}
