// A flat copy of one function. Every query reads such a copy, so it is a plain loop with no recursion,
// and a lazy one is safe from whatever collection or sifting happens while it waits.
import type { Poller } from "./poller.ts";
import type { Store } from "./store.ts";

/** Nodes are numbered children first; 0 and 1 are the terminals, at level `variableAt.length`. */
export interface Diagram {
  readonly root: number;
  readonly level: readonly number[];
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly variableAt: Int32Array;
  readonly poller: Poller;
}

/** `numbers` is scratch space, an entry for each node of the store, all zero before and after. */
export function copyDiagram(store: Store, root: number, numbers: Int32Array): Diagram {
  const copied = [0, 1];
  const level = [store.variables, store.variables];
  const low = [0, 1];
  const high = [0, 1];
  const stack = root > 1 ? [root] : [];
  numbers[1] = 1;
  try {
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const lowChild = store.low(node);
      const highChild = store.high(node);
      if (lowChild > 1 && numbers[lowChild] === 0) stack.push(lowChild);
      else if (highChild > 1 && numbers[highChild] === 0) stack.push(highChild);
      else {
        store.poller.advance(1);
        numbers[node] = copied.push(node) - 1;
        level.push(store.level(node));
        low.push(numbers[lowChild]);
        high.push(numbers[highChild]);
        stack.pop();
      }
    }
    return { root: numbers[root], level, low, high, variableAt: store.variableAt, poller: store.poller };
  } finally {
    for (const node of copied) numbers[node] = 0;
  }
}

/** Where `node` leads when the variable at `level` has `value`; a node that lies deeper stays. */
export function follow(diagram: Diagram, node: number, level: number, value: number): number {
  if (diagram.level[node] !== level) return node;
  return value ? diagram.high[node] : diagram.low[node];
}
