/** Sorts a log's records into arrays. Errors leave the place to the caller. */
import { InputError } from "../../core/input-error.ts";
import { counted } from "../../core/words.ts";
import { MOST_FAULTS, MOST_INSTANCES, pastLimit } from "../limits.ts";
import { shown } from "../source.ts";
import { type Fields, isBankLike, passTest } from "./fields.ts";
import type { Layout } from "./layout.ts";
import { wholeNumberIn } from "./numbers.ts";
import type { RecordReader } from "./reader.ts";

export interface LoggedArray<Fault> {
  /** The record that opened it, which holds its group's values. */
  readonly record: readonly string[];
  readonly faults: Fault[];
}

/** How scripts and spreadsheets write a value that they lack. */
const MISSING = /^(|nan|null|#?n\/a|-?inf(inity)?|#[a-z/0]+[!?])$/i;
/** What may stand under a header: units, or a rule. */
const DECORATION = /^([[(]\D*[)\]]|[-=:+]*)$/;

/** 0x1, 01 and 1.0 are the same bank. */
function canonical(value: string): string | number {
  const number = wholeNumberIn(value) ?? wholeNumberIn(value.normalize("NFKC"));
  return number !== undefined && Number.isSafeInteger(number) ? number : value.normalize();
}

export class LoggedArrays<Fault> {
  /** In order of first appearance. */
  readonly arrays: Map<string | number, LoggedArray<Fault>> = new Map();
  /** Bank-like fields that have several values within one array. */
  readonly mergedBanks: Set<number> = new Set();
  records = 0;

  private faultCount = 0;
  private readonly banks: readonly number[];
  private readonly passTests: readonly { field: number; passed(value: string): boolean }[];
  /** Spreadsheets end lines with empty fields that have no name. */
  private readonly leastWidth: number;

  constructor(
    private readonly layout: Layout,
    private readonly reader: RecordReader<Fault>,
    private readonly fields: Fields,
  ) {
    const { names } = layout;
    this.leastWidth = Math.max(names.findLastIndex(Boolean), ...reader.fields, ...fields.groups) + 1;
    this.banks = fields.others.filter((field) => isBankLike(names[field]));
    this.passTests = fields.others.flatMap((field) => {
      const passed = reader.form === "a fault log" && passTest(names[field]);
      return passed ? [{ field, passed }] : [];
    });
  }

  add(record: readonly string[]): void {
    if (record.every((value) => value === "") || this.isHeading(record)) return;
    if (/^#\d/.test(record[0]))
      throw new InputError(
        `${shown(record[0])} may be a value or a comment. Remove the #, or put a space after it.`,
      );
    this.requireWidth(record);
    const faults = this.reader.faultsIn(record);
    for (const { field, passed } of this.passTests) {
      if (!passed(record[field])) continue;
      const sign = `${shown(this.layout.names[field])} is ${shown(record[field])}`;
      throw new InputError(
        `${sign}, so this cell seems to pass. A fault log lists only faults: remove such lines.`,
      );
    }
    const array = this.arrayOf(record);
    for (const fault of faults) array.faults.push(fault);
    this.records++;
    this.faultCount += faults.length;
    if (this.faultCount > MOST_FAULTS) throw new InputError(pastLimit(MOST_FAULTS, "fault"));
    for (const field of this.banks) {
      const [value, first] = [record[field], array.record[field]];
      if (value !== first && canonical(value) !== canonical(first)) this.mergedBanks.add(field);
    }
  }

  /** Logs that were joined repeat their header. */
  private isHeading(record: readonly string[]): boolean {
    const { hasHeader, names } = this.layout;
    if (!hasHeader) return false;
    return (
      names.every((name, field) => name === record[field]) ||
      (this.records === 0 && record.every((value) => DECORATION.test(value)))
    );
  }

  private requireWidth(record: readonly string[]): void {
    const { names, hasHeader } = this.layout;
    if (
      record.length >= this.leastWidth &&
      record.findLastIndex(Boolean) < (this.reader.width ?? names.length)
    )
      return;
    const model = hasHeader ? "the header" : "the first line";
    throw new InputError(`${counted(record.length, "field")}, but ${model} has ${this.leastWidth}.`);
  }

  private keyOf(record: readonly string[]): string | number {
    const { groups } = this.fields;
    if (this.reader.form === "a table with an array a line") return this.records;
    return groups.length === 1
      ? canonical(record[groups[0]])
      : groups.map((field) => canonical(record[field])).join("\0");
  }

  private arrayOf(record: readonly string[]): LoggedArray<Fault> {
    const key = this.keyOf(record);
    const known = this.arrays.get(key);
    if (known) return known;
    const missing = this.fields.groups.find((field) => MISSING.test(record[field]));
    if (missing !== undefined) {
      const sign = `${shown(this.layout.names[missing])} is ${shown(record[missing])}`;
      throw new InputError(`${sign}, so this fault belongs to no array.`);
    }
    const array = { record, faults: [] };
    if (this.arrays.set(key, array).size > MOST_INSTANCES)
      throw new InputError(pastLimit(MOST_INSTANCES, "array"));
    return array;
  }
}
