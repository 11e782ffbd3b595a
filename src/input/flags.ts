/** Which options bear on which formats, so that none is ignored in silence. */
import { InputError } from "../core/input-error.ts";
import type { ReadOptions, Source } from "./source.ts";

export type OptionName = Exclude<keyof ReadOptions, "note">;

/** Options that stand for the instance's field of the same name. */
export const REPAIR_OPTIONS: readonly OptionName[] = ["spareRows", "spareColumns", "rowCost", "columnCost"];

const LOG_OPTIONS: readonly OptionName[] = [
  "rows",
  "columns",
  "groupBy",
  "merge",
  "rowField",
  "columnField",
  "indexBase",
];

/** "--spare-rows" for "spareRows". */
export function flag(name: OptionName): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function given(names: readonly OptionName[], options: ReadOptions): OptionName[] {
  return names.filter((name) => options[name] !== undefined);
}

export function valuesOf(names: readonly OptionName[], options: ReadOptions): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

/** What turns a bare list of faults into an instance. */
export function repairFields(source: Source, options: ReadOptions): Record<string, unknown> {
  const missing = (["spareRows", "spareColumns"] as const).filter((name) => options[name] === undefined);
  if (missing.length > 0) {
    const flags = missing.map((name) => `${flag(name)} N`).join(" and ");
    throw new InputError(`${source.place}: this file lists faults but no spares. Give ${flags}.`);
  }
  return { problem: "memory-repair", ...valuesOf(given(REPAIR_OPTIONS, options), options) };
}

export function noteLogOptions(source: Source, options: ReadOptions): void {
  const flags = given(LOG_OPTIONS, options).map(flag);
  if (flags.length > 0) options.note?.(`${source.place}: not a fault log, so ignored ${flags.join(", ")}`);
}
