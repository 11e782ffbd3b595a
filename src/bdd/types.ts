/** A Boolean function of one manager. Two held handles are equal exactly when their functions are. */
export type Handle = number;

/** Variable `v` (from 0) is the literal `v`, and its negation is `~v`. */
export type Literal = number;

/** A value, 0 or 1, for every variable of the manager, indexed by variable. */
export type Assignment = Uint8Array;

/** An assignment and the total cost of its true variables. */
export interface PricedSolution {
  readonly cost: number;
  readonly assignment: Assignment;
}

export interface BddOptions {
  /** Every variable once, from the root down. Default: 0, 1, 2, … */
  readonly order?: ArrayLike<number>;
  /** The most decision nodes stored at once; past it comes a `NodeLimitError`. Default 2^26, at most 2^28. */
  readonly nodeLimit?: number;
  /** The first size of the node table, which doubles as needed. Default 256. */
  readonly initialNodes?: number;
  /** Sift between operations whenever the live nodes have doubled, and before giving up at the limit. */
  readonly autoSift?: boolean;
  /** Polled every few thousand steps; true ends the operation with an `InterruptedError`. */
  readonly stop?: () => boolean;
}

export interface SiftOptions {
  /** A variable turns back once the size passes this multiple of the best seen. Default 1.2. */
  readonly maxGrowth?: number;
  /** The search ends after this many level swaps. Default 2,000,000. */
  readonly maxSwaps?: number;
}

export interface BddStatistics {
  /** Decision nodes stored now, garbage not yet collected included. */
  readonly nodes: number;
  /** The most that were stored at once. */
  readonly peakNodes: number;
  readonly capacity: number;
  /** Distinct handles held. */
  readonly held: number;
  readonly collections: number;
  readonly siftings: number;
}

export const FALSE: Handle = 0;
export const TRUE: Handle = 1;

export function variableOf(literal: Literal): number {
  return literal < 0 ? ~literal : literal;
}
