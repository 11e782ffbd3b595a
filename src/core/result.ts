import type { Answer, Counters } from "./answer.ts";

export type Status = Answer<unknown>["status"] | "error";

export const STATUSES: readonly Status[] = [
  "optimal",
  "infeasible",
  "feasible",
  "gave-up",
  "timeout",
  "out-of-memory",
  "unsupported",
  "error",
];

/** One method's checked answer for one instance. */
export interface Result<Solution = unknown> {
  /** The instance's name. */
  readonly instance: string;
  readonly problem: string;
  /** With the parameters that differ from their defaults, as in `pageb:order=natural`. */
  readonly method: string;
  readonly status: Status;
  /** Computed by the problem's check, never taken from the method. */
  readonly objective: number | null;
  readonly solution: Solution | null;
  /** All of the method's work, encoding included. Reading files and loading a solver are left out. */
  readonly seconds: number;
  /** With a given number of runs, the time of each. `seconds` is their median. */
  readonly times?: readonly number[];
  /** How often it was solved for its time, if more than once. */
  readonly runs?: number;
  /** With `runs`: how far the repeated times lie from `seconds`, as a fraction of it. */
  readonly noise?: number;
  /**
   * From an exact method: a proved limit on the optimum, lower if the problem minimises and else upper.
   * It is the objective when `optimal`, and null when `infeasible`.
   */
  readonly bound?: number | null;
  /** Why the status is `unsupported` or `error`, or less than the method claimed. */
  readonly reason?: string;
  readonly counters?: Counters;
  /** In a comparison, where the objective is the number or the cost of spares: how many the solution uses. */
  readonly spares?: number;
  /** With `spares` and `optimal`: the fewest that any repair uses, if proved. The cheapest repair may use more. */
  readonly fewestSpares?: number;
}
