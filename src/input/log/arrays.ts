/** Sorts a log's records into arrays. Errors leave the place to the caller. */
import { InputError } from "../../core/input-error.ts";
import { counted } from "../../core/words.ts";
import { type Cell, LARGEST_SIZE } from "../../problems/fields.ts";
import { type ReadOptions, shown } from "../source.ts";
import { type Axis, isBankLike, passTest } from "./fields.ts";
import type { Layout } from "./layout.ts";
import { describeBadIndex, wholeNumberIn } from "./numbers.ts";

export interface LoggedArray {
  /** The record that opened it, which holds its group's values. */
  readonly record: readonly string[];
  readonly faults: Cell[];
}

/** How scripts and spreadsheets write a value that they lack. */
const MISSING = /^(|nan|null|#?n\/a|-?inf(inity)?|#[a-z/0]+[!?])$/i;

/** 0x1, 01 and 1.0 are the same bank. */
function canonical(value: string): string | number {
  const number = wholeNumberIn(value) ?? wholeNumberIn(value.normalize("NFKC"));
  return number !== undefined && Number.isSafeInteger(number) ? number : value.normalize();
}

export class LoggedArrays {
  /** In order of first appearance. */
  readonly arrays: Map<string | number, LoggedArray> = new Map();
  /** The least size that holds every fault. */
  readonly extent: Record<Axis, number> = { row: 1, column: 1 };
  /** Bank-like fields that have several values within one array. */
  readonly mergedBanks: Set<number> = new Set();
  records = 0;

  private readonly banks: readonly number[];
  private readonly passTests: readonly { field: number; passed(value: string): boolean }[];
  /** Spreadsheets end lines with empty fields that have no name. */
  private readonly width: number;

  constructor(
    private readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    const { names, fields } = layout;
    this.width = Math.max(names.findLastIndex(Boolean), fields.row, fields.column, ...fields.groups) + 1;
    this.banks = fields.others.filter((field) => isBankLike(names[field]));
    this.passTests = fields.others.flatMap((field) => {
      const passed = passTest(names[field]);
      return passed ? [{ field, passed }] : [];
    });
  }

  add(record: readonly string[]): void {
    if (record.every((value) => value === "") || this.isHeader(record)) return;
    if (/^#\d/.test(record[0])) {
      throw new InputError(
        `${shown(record[0])} may be a value or a comment. Remove the #, or put a space after it.`,
      );
    }
    this.requireWidth(record);
    const cell: Cell = [this.index(record, "row"), this.index(record, "column")];
    for (const { field, passed } of this.passTests) {
      if (!passed(record[field])) continue;
      const sign = `${shown(this.layout.names[field])} is ${shown(record[field])}`;
      throw new InputError(
        `${sign}, so this cell seems to pass. A fault log lists only faults: remove such lines.`,
      );
    }
    const array = this.arrayOf(record);
    array.faults.push(cell);
    this.records++;
    for (const field of this.banks) {
      const [value, first] = [record[field], array.record[field]];
      if (value !== first && canonical(value) !== canonical(first)) this.mergedBanks.add(field);
    }
  }

  /** Logs that were joined repeat their header. */
  private isHeader(record: readonly string[]): boolean {
    const { hasHeader, names } = this.layout;
    return hasHeader && names.every((name, field) => name === record[field]);
  }

  private requireWidth(record: readonly string[]): void {
    const { names, hasHeader } = this.layout;
    if (record.length >= this.width && record.findLastIndex(Boolean) < names.length) return;
    const model = hasHeader ? "the header" : "the first line";
    throw new InputError(`${counted(record.length, "field")}, but ${model} has ${this.width}.`);
  }

  private index(record: readonly string[], axis: Axis): number {
    const text = record[this.layout.fields[axis]];
    const number = wholeNumberIn(text);
    if (number === undefined) throw new InputError(`the ${axis} ${describeBadIndex(text)}`);
    const base = this.options.indexBase ?? 0;
    const size = axis === "row" ? this.options.rows : this.options.columns;
    const last = (size ?? LARGEST_SIZE) - 1 + base;
    if (number < base || number > last) {
      const reason = size === undefined ? "" : ` of --${axis}s ${size}`;
      const hint = number === size && base === 0 ? " If the log counts from 1, give --index-base 1." : "";
      throw new InputError(`${axis} ${text} is outside the range ${base} to ${last}${reason}.${hint}`);
    }
    this.extent[axis] = Math.max(this.extent[axis], number - base + 1);
    return number - base;
  }

  private arrayOf(record: readonly string[]): LoggedArray {
    const { groups } = this.layout.fields;
    const key =
      groups.length === 1
        ? canonical(record[groups[0]])
        : groups.map((field) => canonical(record[field])).join("\0");
    const known = this.arrays.get(key);
    if (known) return known;
    const missing = groups.find((field) => MISSING.test(record[field]));
    if (missing !== undefined) {
      const sign = `${shown(this.layout.names[missing])} is ${shown(record[missing])}`;
      throw new InputError(`${sign}, so this fault belongs to no array.`);
    }
    const array = { record, faults: [] };
    this.arrays.set(key, array);
    return array;
  }
}
