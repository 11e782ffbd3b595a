#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { InputError } from "../core/input-error.ts";
import { addCompare } from "./compare.ts";
import { BAD_INPUT, FAILED, Interrupted } from "./exit.ts";
import { addExplore } from "./explore.ts";
import { addExport } from "./export.ts";
import { addGenerate } from "./generate.ts";
import { addHunt } from "./hunt.ts";
import { addMethods } from "./methods.ts";
import { handleOutputErrors, note } from "./output.ts";
import { addProve } from "./prove.ts";
import { addReport } from "./report.ts";
import { addSchema } from "./schema.ts";
import { addSolve } from "./solve.ts";
import { addVerify } from "./verify.ts";
import { addYield } from "./yield.ts";

const commands = [
  addSolve,
  addCompare,
  addReport,
  addGenerate,
  addYield,
  addExplore,
  addExport,
  addProve,
  addVerify,
  addHunt,
  addMethods,
  addSchema,
];

function exitStatusFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof Interrupted) return error.exitStatus;
  if (error instanceof InputError) {
    note(`error: ${error.message}`);
    return BAD_INPUT;
  }
  console.error("internal error:", error);
  return FAILED;
}

const program = new Command("sparebench")
  .description(description)
  .version(version)
  .exitOverride()
  .addHelpText("after", "\nExample:\n  sparebench solve faults.csv --spare-rows 4 --spare-columns 4");
for (const add of commands) add(program);

handleOutputErrors();
try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatusFor(error);
}
