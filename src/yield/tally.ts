/** What is kept of many results. */
import type { Result } from "../core/result.ts";
import { addEffort, countEffort, type Effort, noEffort } from "./effort.ts";

export interface Tally {
  samples: number;
  /** Instances with at least one fault. */
  faulty: number;
  /** Instances with a checked solution, and those of them that have a fault. */
  working: number;
  repaired: number;
  /** Results that say nothing because of a limit, an error or a method that does not apply. */
  undecided: number;
  errors: number;
  firstError?: string;
  /** Solutions that the method proved optimal. */
  proved: number;
  totalObjective: number;
  /** Only where it is asked for. */
  effort?: Effort;
}

export function emptyTally(): Tally {
  return {
    samples: 0,
    faulty: 0,
    working: 0,
    repaired: 0,
    undecided: 0,
    errors: 0,
    proved: 0,
    totalObjective: 0,
  };
}

export function addTally(total: Tally, { firstError, effort, ...counts }: Tally): void {
  for (const key of Object.keys(counts) as (keyof typeof counts)[]) total[key] += counts[key];
  total.firstError ??= firstError;
  if (!effort) return;
  total.effort ??= noEffort();
  addEffort(total.effort, effort);
}

export function countResult(tally: Tally, isFaulty: boolean, result: Result): void {
  const { instance, status, objective, reason } = result;
  if (tally.effort) countEffort(tally.effort, result);
  tally.samples++;
  if (isFaulty) tally.faulty++;
  if (objective !== null) {
    tally.working++;
    tally.totalObjective += objective;
    if (isFaulty) tally.repaired++;
    if (status === "optimal") tally.proved++;
  } else if (status !== "infeasible" && status !== "gave-up") tally.undecided++;
  if (status === "error") {
    tally.errors++;
    tally.firstError ??= `${instance}: ${reason}`;
  }
}
