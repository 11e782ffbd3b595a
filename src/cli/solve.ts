import type { Command } from "commander";
import type { Result } from "../core/result.ts";
import { describeErrors } from "../report/errors-text.ts";
import { FAILED, interruptibly } from "./exit.ts";
import { addInputOptions, type InputOptions, readInputs } from "./input-options.ts";
import { note, print } from "./output.ts";
import { parseTimeLimit } from "./run-options.ts";

interface Options extends InputOptions {
  readonly method: string;
  readonly timeLimit?: number;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  sparebench solve array.json
  sparebench solve faults.csv --group-by bank --spare-rows 4 --spare-columns 4
  sparebench solve arrays.jsonl --method ilp --time-limit 5 --json`;

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the best repair of each array, or prove that there is none")
    .argument("<input...>", "files, folders, or - for standard input")
    .option("--method <method>", "a name, or name:key=value,key=value; see `sparebench methods`", "auto")
    .option("--time-limit <seconds>", "for each array (default: none)", parseTimeLimit)
    .option("--json", "print one result a line, in the order of the input");
  addInputOptions(command).addHelpText("after", EXAMPLES).action(solve);
}

async function solve(inputs: string[], options: Options): Promise<void> {
  const { method, timeLimit, json } = options;
  const instances = await readInputs(inputs, options);
  const { solveAll } = await import("../experiment/solve.ts");
  const results: Result[] = [];
  const onResult = (result: Result): void => {
    results.push(result);
    if (result.status === "error") process.exitCode = FAILED;
    if (json) print(JSON.stringify(result));
  };
  if (timeLimit === undefined) await solveAll(instances, { method }, onResult);
  else await interruptibly((signal) => solveAll(instances, { method, timeLimit, signal }, onResult));
  if (!json) {
    const { findProblem } = await import("../problems/index.ts");
    const { formatSolved } = await import("../report/solve-text.ts");
    const solved = instances.map((instance, index) => ({
      problem: findProblem(instance.problem),
      instance,
      result: results[index],
    }));
    print(formatSolved(solved));
  }
  for (const line of describeErrors(results)) note(`error: ${line}`);
}
