import type { Answer } from "../core/answer.ts";

/** What a branch and bound may claim, given the best solution that it met. */
export function searchAnswer<Solution>(
  best: Solution | null,
  isComplete: boolean,
  nodes: number,
): Answer<Solution> {
  if (best === null) return { status: isComplete ? "infeasible" : "timeout", counters: { nodes } };
  return { status: isComplete ? "optimal" : "feasible", solution: best, counters: { nodes } };
}
