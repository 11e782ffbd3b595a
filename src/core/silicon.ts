/** What a designer asks of a memory whose spares are yet to be chosen. */

/** How one kind of spare is built. */
export interface Build {
  /** Each has the kind's count of spares. */
  readonly pools: number;
  /** Of one spare. By default, the cells that it replaces. */
  readonly area: number;
}

/** Lists follow the kinds of `Variations.spares`. A generator's faults do not depend on their counts. */
export interface Silicon<Given, Solution = unknown> {
  cells(instance: Given): number;
  builds(instance: Given): readonly Build[];
  /** The least count of each kind with which this repair stays legal. */
  countsNeeded(instance: Given, solution: Solution): readonly number[];
  /** Any so many faulty cells can be repaired, wherever they lie. */
  surelyRepairs(instance: Given): number;
  /** Whether it is an architecture, whose areas count without being asked for. */
  readonly isPriced?: boolean;
  /** Whether it can work with a fault and no spare. */
  hasEcc?(instance: Given): boolean;
  /** With one spare fewer for each entry, which is a kind and the number of a pool. */
  withDead?(instance: Given, dead: readonly (readonly [kind: number, pool: number])[]): Given;
  /** With another grid of blocks. Throws an InputError for one that does not fit. */
  withBlocks?(instance: Given, down: number | undefined, across: number | undefined): Given;
}
