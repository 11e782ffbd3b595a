// If-then-else (Brace, Rudell and Bryant 1990) on an explicit stack, so that depth costs only memory.
import { type Cache, MISS } from "./cache.ts";
import type { Store } from "./store.ts";

// A frame is an unfinished call: its three operands, its top level, and its low result once known.
const LEVEL = 3;
const LOW_RESULT = 4;
const FRAME = 5;

export function ite(store: Store, cache: Cache, f: number, g: number, h: number): number {
  const stack: number[] = [];
  let top = -FRAME;
  for (;;) {
    if (g === f) g = 1;
    if (h === f) h = 0;
    let result = settle(cache, f, g, h);
    if (result === MISS) {
      store.poller.advance(1);
      top += FRAME;
      stack[top] = f;
      stack[top + 1] = g;
      stack[top + 2] = h;
      stack[top + LEVEL] = Math.min(store.level(f), store.level(g), store.level(h));
      stack[top + LOW_RESULT] = MISS;
    } else {
      for (; top >= 0 && stack[top + LOW_RESULT] !== MISS; top -= FRAME) {
        result = store.make(store.variableAt[stack[top + LEVEL]], stack[top + LOW_RESULT], result);
        cache.set(stack[top], stack[top + 1], stack[top + 2], result);
      }
      if (top < 0) return result;
      stack[top + LOW_RESULT] = result;
    }
    const level = stack[top + LEVEL];
    const high = stack[top + LOW_RESULT] !== MISS;
    f = cofactor(store, stack[top], level, high);
    g = cofactor(store, stack[top + 1], level, high);
    h = cofactor(store, stack[top + 2], level, high);
  }
}

/** The result if it needs no expansion, else MISS. */
function settle(cache: Cache, f: number, g: number, h: number): number {
  if (f === 1 || g === h) return g;
  if (f === 0) return h;
  if (g === 1 && h === 0) return f;
  return cache.get(f, g, h);
}

function cofactor(store: Store, node: number, level: number, high: boolean): number {
  if (store.level(node) !== level) return node;
  return high ? store.high(node) : store.low(node);
}
