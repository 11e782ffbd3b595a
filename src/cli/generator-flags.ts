import { splitSpec } from "../core/spec.ts";
import type { InputOptions } from "./input-options.ts";

const SIZE_FLAGS = ["rows", "columns", "spareRows", "spareColumns"] as const;

/** Where a command takes a generator or a log, --rows and its like serve both. */
export function withSizeFlags(spec: string, options: InputOptions): string {
  const { name, assignments } = splitSpec(spec);
  const flags = SIZE_FLAGS.filter((key) => options[key] !== undefined).map((key) => `${key}=${options[key]}`);
  const all = [...assignments, ...flags];
  return all.length > 0 ? `${name}:${all.join(",")}` : name;
}
