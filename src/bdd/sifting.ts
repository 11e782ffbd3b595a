// Sifting (Rudell 1993): each variable in turn, the most used first, visits every level and stays at the best.
import { LevelSwapper } from "./level-swap.ts";
import type { Store } from "./store.ts";
import type { SiftOptions } from "./types.ts";

/** The store must hold no garbage. */
export function sift(store: Store, roots: Iterable<number>, options: SiftOptions): void {
  const { maxGrowth = 1.2, maxSwaps = 2_000_000 } = options;
  const { limit, levelOf } = store;
  const swapper = new LevelSwapper(store, roots);
  let swaps = 0;

  const stepToward = (variable: number, target: number): void => {
    const level = levelOf[variable];
    store.poller.advance(1 + swapper.swap(target > level ? level : level - 1));
    swaps++;
  };
  const moveTo = (variable: number, target: number): void => {
    while (levelOf[variable] !== target) stepToward(variable, target);
  };
  const siftVariable = (variable: number): void => {
    const start = levelOf[variable];
    const bottom = store.variables - 1;
    let bestLevel = start;
    let bestSize = store.used;
    for (const end of start < bottom - start ? [0, bottom] : [bottom, 0]) {
      if (end === start || swaps >= maxSwaps) continue;
      moveTo(variable, start);
      do {
        stepToward(variable, end);
        if (store.used < bestSize) [bestLevel, bestSize] = [levelOf[variable], store.used];
      } while (
        levelOf[variable] !== end &&
        swaps < maxSwaps &&
        store.used <= Math.min(limit, maxGrowth * bestSize)
      );
    }
    moveTo(variable, bestLevel);
  };

  const { nodesOf } = swapper;
  const variables = Array.from(store.variableAt).filter((variable) => nodesOf[variable].length > 0);
  variables.sort((a, b) => nodesOf[b].length - nodesOf[a].length);
  // A swap cannot stop halfway, so here the limit only turns a variable back, after the swap that passed it.
  store.limit = 2 ** 29;
  try {
    for (const variable of variables) siftVariable(variable);
  } finally {
    store.limit = limit;
  }
}
