import type { Store } from "./store.ts";

/** Mark and sweep: frees every node that no root reaches. */
export function collect(store: Store, roots: Iterable<number>): void {
  const marked = new Uint8Array(store.end).fill(1, 0, 2);
  const stack = Array.from(roots);
  while (stack.length > 0) {
    for (let node = stack.pop() ?? 0; marked[node] === 0; node = store.low(node)) {
      marked[node] = 1;
      if (marked[store.high(node)] === 0) stack.push(store.high(node));
    }
  }
  store.sweep(marked);
}
