import { InputError } from "../core/input-error.ts";
import { anyProblem, type Problem } from "../core/problem.ts";
import { suggestion } from "../core/words.ts";
import { memoryRepair } from "./memory-repair/index.ts";

export const problems: readonly Problem[] = [anyProblem(memoryRepair)];

export function findProblem(name: string): Problem {
  const problem = problems.find((candidate) => candidate.name === name);
  if (problem) return problem;
  const known = problems.map((candidate) => candidate.name);
  throw new InputError(`unknown problem "${name}". ${suggestion(name, known)}`);
}
