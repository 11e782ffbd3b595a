/** Flags that stand for a generator's parameters of the same name. */
import type { Command } from "commander";
import { splitSpec } from "../core/spec.ts";
import type { Architecture } from "../problems/custom-memory/instance.ts";
import { wholeOption } from "./run-options.ts";

export const SIZE_FLAGS = {
  rows: "--rows",
  columns: "--columns",
  spareRows: "--spare-rows",
  spareColumns: "--spare-columns",
} as const;

export type SizeFlags = { readonly [Key in keyof typeof SIZE_FLAGS]?: number };

export function addSizeOptions(command: Command): Command {
  for (const [key, flag] of Object.entries(SIZE_FLAGS))
    command.option(`${flag} <n>`, `sets the generator's ${key}`, wholeOption(flag, 0));
  return command;
}

export function withSizeFlags(spec: string, options: SizeFlags): string {
  const { name, assignments } = splitSpec(spec);
  const keys = (Object.keys(SIZE_FLAGS) as (keyof SizeFlags)[]).filter((key) => options[key] !== undefined);
  const kept = assignments.filter(
    (assignment) => !keys.some((key) => assignment.trim().startsWith(`${key}=`)),
  );
  const all = [...kept, ...keys.map((key) => `${key}=${options[key]}`)];
  return all.length > 0 ? `${name}:${all.join(",")}` : name;
}

export interface ArchitectureFlags {
  readonly architecture?: string;
  readonly set?: Readonly<Record<string, unknown>>;
}

export function addArchitectureOption(command: Command): Command {
  return command.option(
    "--architecture <file>",
    "the memory that the generator fills: a file, or sample:NAME",
  );
}

export async function architectureOf({
  architecture,
  set,
}: ArchitectureFlags): Promise<Architecture | undefined> {
  if (architecture === undefined) return undefined;
  return (await import("../input/architecture.ts")).chosenArchitecture(architecture, { set });
}
