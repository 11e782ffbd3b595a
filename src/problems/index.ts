import { InputError } from "../core/input-error.ts";
import { anyProblem, type Problem } from "../core/problem.ts";
import { suggestion } from "../core/words.ts";
import { blockCover } from "./block-cover/index.ts";
import { compensationPaths } from "./compensation-paths/index.ts";
import { disjointCovers } from "./disjoint-covers/index.ts";
import { memoryRepair } from "./memory-repair/index.ts";
import { sharedSpares } from "./shared-spares/index.ts";
import { spareMatching } from "./spare-matching/index.ts";

export const problems: readonly Problem[] = [
  anyProblem(memoryRepair),
  anyProblem(sharedSpares),
  anyProblem(blockCover),
  anyProblem(disjointCovers),
  anyProblem(spareMatching),
  anyProblem(compensationPaths),
];

export function findProblem(name: string): Problem {
  const problem = problems.find((candidate) => candidate.name === name);
  if (problem) return problem;
  const known = problems.map((candidate) => candidate.name);
  throw new InputError(`unknown problem "${name}". ${suggestion(name, known)}`);
}
