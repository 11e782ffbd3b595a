/** All the problems, loaded. The library and `solve` must not import this statically: see catalogue.ts. */
import type { Problem } from "../core/problem.ts";
import { loadProblem, PROBLEM_NAMES, refuseProblem } from "./catalogue.ts";

export const problems: readonly Problem[] = await Promise.all(PROBLEM_NAMES.map(loadProblem));

export function findProblem(name: string): Problem {
  return problems.find((problem) => problem.name === name) ?? refuseProblem(name);
}
