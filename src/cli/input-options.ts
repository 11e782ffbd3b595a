/** The options of every command that takes INPUT. */
import { type Command, InvalidArgumentError } from "commander";
import type { NamedInstance } from "../core/problem.ts";
import { type ReadOptions, readInstances } from "../input/index.ts";
import { LARGEST_COST, LARGEST_SIZE } from "../problems/fields.ts";

export type InputOptions = Omit<ReadOptions, "note">;

export function addInputOptions(command: Command): Command {
  const spares = wholeNumber(0, LARGEST_SIZE);
  const cost = wholeNumber(0, LARGEST_COST);
  const size = wholeNumber(1, LARGEST_SIZE);
  return command
    .optionsGroup("Input options:")
    .option("--spare-rows <n>", "spare rows of each array; logs and matrices need it", spares)
    .option("--spare-columns <n>", "spare columns of each array; logs and matrices need it", spares)
    .option("--row-cost <n>", "cost of using a spare row (default: 1)", cost)
    .option("--column-cost <n>", "cost of using a spare column (default: 1)", cost)
    .option("--group-by <fields>", "fields that tell a log's arrays apart, as in die,bank", fieldList)
    .option("--merge", "let arrays span the banks or dies that --group-by leaves out")
    .option("--rows <n>", "rows of a log's arrays (default: from the largest index)", size)
    .option("--columns <n>", "columns of a log's arrays (default: from the largest index)", size)
    .option("--row-field <field>", "name or position of the log's field that holds the row")
    .option("--column-field <field>", "name or position of the log's field that holds the column")
    .option("--index-base <0|1>", "number of a log's first row and column (default: 0)", wholeNumber(0, 1))
    .optionsGroup("Options:");
}

/** `options` may be all of a command's options. Notes go to stderr. */
export function readInputs(inputs: readonly string[], options: InputOptions): Promise<NamedInstance[]> {
  return readInstances(inputs, { ...options, note: (message) => process.stderr.write(`note: ${message}\n`) });
}

function wholeNumber(least: number, greatest: number): (text: string) => number {
  return (text) => {
    const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= greatest) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${greatest}.`);
  };
}

function fieldList(text: string, earlier: readonly string[] = []): string[] {
  const fields = text.split(",").map((field) => field.trim());
  if (fields.includes("")) throw new InvalidArgumentError("Expected field names with commas between them.");
  return [...earlier, ...fields];
}
