import type { Answer } from "./answer.ts";

/** What a branch and bound may claim, given the best solution that it met. */
export function searchAnswer<Solution>(
  best: Solution | null,
  isComplete: boolean,
  nodes: number,
): Answer<Solution> {
  if (best === null) return { status: isComplete ? "infeasible" : "timeout", counters: { nodes } };
  return { status: isComplete ? "optimal" : "feasible", solution: best, counters: { nodes } };
}

/** Asked before each node of a search, which stops at the first no. */
export type MayGoOn = (nodes: number) => boolean;

/** Reads the clock only now and then, since a node may take less time than that. */
export function untilLimit(deadline: number, mostNodes: number = Infinity): MayGoOn {
  return (nodes: number): boolean =>
    nodes <= Math.max(mostNodes, 1) && (nodes % 16 !== 15 || performance.now() < deadline);
}

export function isProved(answer: { readonly status: string }): boolean {
  return answer.status === "optimal" || answer.status === "infeasible";
}
