/**
 * The fewest columns to bypass for a given number of logical rows, by Russian doll search (Verfaillie, Lemaître and
 * Schiex 1996) with learning. Bypassing a column in the middle can make an array worse, but cutting off its left end
 * never does. So what a run of columns needs to its right, it needs whatever stands to its left.
 */
import type { Chain } from "./chain.ts";
import { LearntRuns } from "./learnt-runs.ts";

/** What a search returns in place of a need. */
const FOUND = -1;
const STOPPED = -2;

/** What the searches of all heights share. */
export interface Overseer {
  readonly chain: Chain;
  /** The most bypasses with which this height would still beat the best array. */
  allowed(height: number): number;
  offer(columns: readonly number[]): void;
  /** Counts a node. */
  mayGoOn(): boolean;
}

export class FewestBypasses {
  /** Per column, and one past the last: at least so many from there on must be bypassed. */
  private readonly needs: number[];
  private readonly width: number;
  private runs: LearntRuns | undefined;
  /** The leftmost column whose need has been met, so that no work is left to its right. */
  private exactFrom: number;
  /** The place in the chain of the leftmost column on which the last need returned rests. */
  private start = 0;
  private nodesLeft = 0;

  constructor(
    private readonly overseer: Overseer,
    readonly height: number,
  ) {
    this.width = this.exactFrom = overseer.chain.array.faultCounts.length;
    this.needs = new Array<number>(this.width + 1).fill(0);
    this.raise(this.width, 0);
  }

  get least(): number {
    return this.needs[0];
  }

  get isOpen(): boolean {
    return this.least <= this.overseer.allowed(this.height);
  }

  /** More rows never need fewer bypasses. */
  inherit(lower: FewestBypasses): void {
    const { needs } = this;
    for (let column = 0; column < needs.length; column++)
      needs[column] = Math.max(needs[column], lower.needs[column]);
  }

  /**
   * Tries to raise the needs from right to left, with `effort` nodes for each try. A try that runs out leaves a need
   * too low, which is safe. A need rises at few columns, so they are sought by doubling and then halving a stride.
   */
  sweep(effort: number): void {
    const { needs } = this;
    // A try must have the nodes to walk past the columns that it strides over.
    const longestStride = Math.ceil(effort / 4);
    for (let done = this.exactFrom, stride = 1; done > 0 && this.isOpen; ) {
      let first = done - 1;
      while (first > 0 && done - first < stride && needs[first - 1] === needs[first]) first--;
      if (this.tryToRaise(first, effort)) {
        while (done - first > 1 && this.isOpen) {
          const middle = (first + done) >> 1;
          if (this.tryToRaise(middle, effort)) first = middle;
          else done = middle;
        }
        stride = 1;
      } else stride = Math.min(2 * stride, longestStride);
      done = first;
    }
    while (this.isOpen && this.tryToRaise(0, effort));
  }

  /** Looks for better arrays with all the bypasses allowed, which takes little backtracking while the best is poor. */
  dive(effort: number): void {
    while (
      this.isOpen &&
      this.attempt(0, this.overseer.allowed(this.height), effort + 2 * this.width) === FOUND
    );
  }

  private tryToRaise(first: number, effort: number): boolean {
    const need = this.attempt(first, this.needs[first], effort);
    if (need === FOUND) this.exactFrom = first;
    return need >= 0;
  }

  private attempt(first: number, budget: number, effort: number): number {
    const { overseer, height, width } = this;
    const { columns } = overseer.chain;
    this.runs ??= new LearntRuns(width);
    this.nodesLeft = effort;
    overseer.chain.restart(height);
    const need = this.branch(this.runs, first, budget);
    if (need >= 0) this.raise(first, need);
    if (need === FOUND && width - columns.length <= overseer.allowed(height)) overseer.offer([...columns]);
    return need;
  }

  /** Further left, each column with too many faults adds one. */
  private raise(first: number, need: number): void {
    const { needs } = this;
    const { rows, faultCounts } = this.overseer.chain.array;
    needs[first] = need;
    for (let column = first - 1; column >= 0; column--)
      needs[column] = Math.max(
        needs[column],
        needs[column + 1] + Number(rows - faultCounts[column] < this.height),
      );
  }

  /** Completes the chain with `budget` bypasses from column `first` on, or returns a greater number that it needs. */
  private branch(runs: LearntRuns, first: number, budget: number): number {
    const { needs } = this;
    if (this.width - first <= budget) return FOUND;
    let least = Infinity;
    let start = this.overseer.chain.columns.length - 1;
    let skipped = 0;
    for (; skipped + needs[first + skipped] <= budget; skipped++) {
      const need = this.keep(runs, first + skipped, budget - skipped);
      if (need < 0) return need;
      least = Math.min(least, skipped + need);
      start = Math.min(start, this.start);
    }
    this.start = start;
    return Math.min(least, skipped + needs[first + skipped]);
  }

  /** As `branch`, for the chain with this column added. */
  private keep(runs: LearntRuns, column: number, budget: number): number {
    const { chain } = this.overseer;
    let need = runs.need(chain.columns, column, budget);
    if (need > budget) {
      this.start = runs.start;
      return need;
    }
    if (this.nodesLeft-- <= 0 || !this.overseer.mayGoOn()) return STOPPED;
    if (chain.push(column)) {
      need = this.branch(runs, column + 1, budget);
      if (need < 0) return need;
      chain.pop();
    } else {
      need = this.width;
      this.start = chain.culprit;
    }
    runs.learn(chain.columns, this.start, column, need);
    return need;
  }
}
