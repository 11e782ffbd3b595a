import type { Command } from "commander";
import { splitSpecList } from "../core/spec.ts";
import { counted } from "../core/words.ts";
import { describeFailures } from "../report/errors-text.ts";
import { FAILED, interruptibly } from "./exit.ts";
import { addInputOptions, type InputOptions, readInputs } from "./input-options.ts";
import { note, print } from "./output.ts";
import { addPoolOptions } from "./run-options.ts";

interface Options extends InputOptions {
  readonly methods?: readonly string[];
  readonly out: string;
  readonly jobs?: number;
  readonly timeLimit: number;
}

const EXAMPLES = `
Examples:
  sparebench compare arrays.jsonl
  sparebench compare arrays/ --methods auto,repair-most --time-limit 2 --out run-1`;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("run several methods on the same arrays and measure each against the optimum")
    .argument("<input...>", "files, folders, or - for standard input")
    .option("--methods <a,b>", "each a name, or name:key=value,key=value (default: all)", collect)
    .option("--out <folder>", "where to write results.jsonl", "sparebench-results");
  addInputOptions(addPoolOptions(command)).addHelpText("after", EXAMPLES).action(compare);
}

function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

async function compare(inputs: string[], options: Options): Promise<void> {
  const { runComparison } = await import("../experiment/compare.ts");
  const { planComparison } = await import("../experiment/plan.ts");
  const { createResultsFile } = await import("../experiment/results-file.ts");
  const { formatComparison } = await import("../report/compare-text.ts");
  const { jobs, timeLimit } = options;
  const plan = planComparison(await readInputs(inputs, options), options.methods?.flatMap(splitSpecList));
  const file = await createResultsFile(options.out);
  if (file.backup) note(`note: the earlier results are now in ${file.backup}`);
  note(`Writing ${counted(plan.length, "result")} to ${file.path}, with a limit of ${timeLimit} s for each.`);
  const comparison = await interruptibly((signal) =>
    runComparison(plan, { jobs, timeLimit, signal, onResult: file.append }),
  ).finally(file.close);
  const failures = describeFailures(comparison);
  if (failures.length > 0) process.exitCode = FAILED;
  print(formatComparison(comparison.summaries));
  for (const line of failures) note(`error: ${line}`);
}
