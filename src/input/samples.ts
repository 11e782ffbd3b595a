/** The sample suites that come with the package, as `sample:PROBLEM`. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PROBLEM_NAMES, refuseProblem } from "../problems/catalogue.ts";

const PREFIX = "sample:";

/** Any other input is given back as it is. */
export function pathOfInput(input: string): string {
  if (!input.startsWith(PREFIX)) return input;
  const problem = input.slice(PREFIX.length);
  if (!PROBLEM_NAMES.includes(problem)) refuseProblem(problem);
  return join(
    dirname(createRequire(import.meta.url).resolve("#package")),
    "instances",
    problem,
    "starter.jsonl",
  );
}
