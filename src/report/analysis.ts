/** Each result of one problem, judged against all the others for its instance. */
import { sum } from "../core/numbers.ts";
import type { Problem } from "../core/problem.ts";
import { type Consensus, consensusOf, shortfall } from "../experiment/consensus.ts";
import { groupBy } from "../experiment/group-by.ts";
import { type MethodSummary, type ProblemSummary, summarise } from "../experiment/statistics.ts";
import { findProblem } from "../problems/index.ts";
import type { Entry } from "./merge.ts";

/** Keeps the noise of the quickest runs out of a geometric mean. */
export const SHIFT_SECONDS = 0.001;

export interface Judged extends Entry {
  readonly known: Consensus;
  /** How far its solution is from the best that any method has. That is the optimum only if `known` says so. */
  readonly gap: number | null;
  /** It has a solution as good as the proved optimum, or a proof that there is none. */
  readonly isSolved: boolean;
  /** Another method has a solution, and this one has not. */
  readonly isMiss: boolean;
}

export interface MethodAnalysis extends MethodSummary {
  readonly results: readonly Judged[];
  readonly solved: number;
  /** The mean time, where an unsolved instance counts as twice the limit. */
  readonly par2: number;
  /** The shifted geometric mean of the times, where an unsolved instance counts as the limit. */
  readonly shiftedMean: number;
}

export interface Analysis {
  readonly problem: Problem;
  readonly summary: ProblemSummary;
  readonly methods: readonly MethodAnalysis[];
  readonly byInstance: ReadonlyMap<string, readonly Judged[]>;
  /** Stands in for the limit of results that have none. Null if all have one. */
  readonly assumedLimit: number | null;
}

function judge(entry: Entry, known: Consensus, { sense }: Problem): Judged {
  const { objective, status } = entry;
  const gap =
    objective === null || known.best === null ? null : shortfall(objective, known.best.objective ?? 0, sense);
  const isSolved = known.repairable ? known.optimum !== null && gap === 0 : status === "infeasible";
  return { ...entry, known, gap, isSolved, isMiss: known.repairable === true && objective === null };
}

export function analyse(entries: readonly Entry[]): Analysis[] {
  return [...groupBy(entries, (entry) => entry.problem)].map(([name, members]) => {
    const problem = findProblem(name);
    const known = new Map(
      [...groupBy(members, ({ instance }) => instance)].map(([key, group]) => [
        key,
        consensusOf(group, problem.sense),
      ]),
    );
    const judged = members.map((entry) => judge(entry, known.get(entry.instance) as Consensus, problem));
    const [summary] = summarise(members, () => problem.sense).summaries;
    const longest = members.reduce((most, { seconds }) => Math.max(most, seconds), 0);
    const methods = [...groupBy(judged, ({ method }) => method).values()].map(
      (results, index): MethodAnalysis => {
        const times = (penalty: number): number[] =>
          results.map(({ isSolved, seconds, limit }) => (isSolved ? seconds : penalty * (limit ?? longest)));
        const logs = times(1).map((seconds) => Math.log(seconds + SHIFT_SECONDS));
        return {
          ...summary.methods[index],
          results,
          solved: results.filter(({ isSolved }) => isSolved).length,
          par2: sum(times(2)) / results.length,
          shiftedMean: Math.max(0, Math.exp(sum(logs) / logs.length) - SHIFT_SECONDS),
        };
      },
    );
    const assumedLimit = members.some(({ limit }) => limit === null) ? longest : null;
    return {
      problem,
      summary,
      methods,
      byInstance: groupBy(judged, ({ instance }) => instance),
      assumedLimit,
    };
  });
}
