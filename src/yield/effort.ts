/** How hard the dies were. Values are kept to two digits, so that memory does not grow with their number. */
import type { Result } from "../core/result.ts";

/** How often each value came up. */
export type Histogram = Record<string, number>;

export interface Effort {
  readonly seconds: Histogram;
  readonly nodes: Histogram;
}

export interface Spread {
  readonly median: number;
  readonly percentile95: number;
}

export const noEffort = (): Effort => ({ seconds: {}, nodes: {} });

function add(histogram: Histogram, value: string, count: number): void {
  histogram[value] = (histogram[value] ?? 0) + count;
}

/** A solve that needed no search has no nodes. One that was ended from outside could not tell its own. */
export function countEffort(
  effort: Effort,
  { status, seconds, counters }: Pick<Result, "status" | "seconds" | "counters">,
): void {
  if (status === "error" || status === "unsupported") return;
  add(effort.seconds, seconds.toPrecision(2), 1);
  const isCutOff = counters === undefined && (status === "timeout" || status === "out-of-memory");
  if (!isCutOff) add(effort.nodes, (counters?.nodes ?? 0).toPrecision(2), 1);
}

export function addEffort(total: Effort, part: Effort): void {
  for (const measure of ["seconds", "nodes"] as const)
    for (const [value, count] of Object.entries(part[measure])) add(total[measure], value, count);
}

/** Each is the least value that this share of the dies does not exceed. Null if there is none. */
export function spreadOf(histogram: Histogram): Spread | null {
  const entries = Object.entries(histogram).sort(([one], [other]) => Number(one) - Number(other));
  const total = entries.reduce((all, [, count]) => all + count, 0);
  const valueAt = (share: number): number => {
    let seen = 0;
    for (const [value, count] of entries) {
      seen += count;
      if (seen >= share * total) return Number(value);
    }
    return Number.NaN;
  };
  return total === 0 ? null : { median: valueAt(0.5), percentile95: valueAt(0.95) };
}
