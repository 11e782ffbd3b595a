// AND, OR and XOR by Shannon expansion (Bryant 1986): the hot loop. It recurses natively down to a depth
// that is safe on any stack, and hands what lies deeper to the explicit stack of `ite`.
import { type Cache, MISS } from "./cache.ts";
import { ite } from "./ite.ts";
import type { Store } from "./store.ts";

// Negative, so that as a cache key an operator differs from every third operand of `ite`.
export const AND = -1;
export const OR = -2;
export const XOR = -3;
export type Operator = typeof AND | typeof OR | typeof XOR;

const NATIVE_DEPTH = 1000;

export function apply(store: Store, cache: Cache, operator: Operator, f: number, g: number): number {
  return expand(store, cache, operator, f, g, NATIVE_DEPTH);
}

/** Settles the terminal cases. Small, so that it is inlined and they cost no call. */
function expand(store: Store, cache: Cache, operator: Operator, f: number, g: number, depth: number): number {
  const first = Math.min(f, g);
  const second = Math.max(f, g);
  if (first === second) return operator === XOR ? 0 : first;
  if (first === 0) return operator === AND ? 0 : second;
  if (first === 1 && operator !== XOR) return operator === AND ? second : 1;
  return branch(store, cache, operator, first, second, depth);
}

function branch(store: Store, cache: Cache, operator: Operator, f: number, g: number, depth: number): number {
  // The nodes are read ahead of the cache, so that the processor waits for all three at once.
  const fLevel = store.level(f);
  const gLevel = store.level(g);
  const known = cache.get(f, g, operator);
  if (known !== MISS) return known;
  if (depth === 0) return applyDeep(store, cache, operator, f, g);
  store.poller.advance(1);

  const top = fLevel <= gLevel ? f : g;
  const fLow = fLevel <= gLevel ? store.low(f) : f;
  const fHigh = fLevel <= gLevel ? store.high(f) : f;
  const gLow = gLevel <= fLevel ? store.low(g) : g;
  const gHigh = gLevel <= fLevel ? store.high(g) : g;
  const low = expand(store, cache, operator, fLow, gLow, depth - 1);
  const high = expand(store, cache, operator, fHigh, gHigh, depth - 1);
  // An operand often comes through unchanged, and then the unique table need not be asked.
  const unchanged = low === store.low(top) && high === store.high(top);
  const result = unchanged ? top : store.make(store.variable(top), low, high);
  cache.set(f, g, operator, result);
  return result;
}

function applyDeep(store: Store, cache: Cache, operator: Operator, f: number, g: number): number {
  if (operator === AND) return ite(store, cache, f, g, 0);
  if (operator === OR) return ite(store, cache, f, 1, g);
  return ite(store, cache, f, ite(store, cache, g, 0, 1), g);
}
