// AND, OR and XOR by Shannon expansion (Bryant 1986): the hot loop. It recurses natively down to a depth
// that is safe on any stack, and hands what lies deeper to the explicit stack of `ite`.
import { type Cache, MISS } from "./cache.ts";
import { ite } from "./ite.ts";
import { HIGH, LOW, type Store } from "./store.ts";

// Negative, so that as a cache key an operator differs from every third operand of `ite`.
export const AND = -1;
export const OR = -2;
export const XOR = -3;
export type Operator = typeof AND | typeof OR | typeof XOR;

const NATIVE_DEPTH = 1000;

export function apply(store: Store, cache: Cache, operator: Operator, f: number, g: number): number {
  const settled = settle(operator, f, g);
  // The order of the operands is fixed here, once, so that g·f finds the cache entries of f·g.
  return settled !== MISS
    ? settled
    : expand(store, cache, operator, Math.max(f, g), Math.min(f, g), NATIVE_DEPTH, true);
}

/** The result if it needs no expansion, else MISS. Small, so that it is inlined and the terminal cases cost no call. */
function settle(operator: Operator, f: number, g: number): number {
  if (f > 1 && g > 1) return f !== g ? MISS : operator === XOR ? 0 : f;
  const terminal = Math.min(f, g);
  const other = f ^ g ^ terminal;
  if (terminal === 0) return operator === AND ? 0 : other;
  if (operator === XOR) return other === 1 ? 0 : MISS;
  return operator === AND ? other : 1;
}

/**
 * A pair is cached only if `mayRecur`. It cannot be met a second time through another parent when one of its nodes has
 * just been reached from its only one, and then asking the cache is a wasted miss. The work stays polynomial, since
 * such a node is expanded no more often than that parent.
 */
function expand(
  store: Store,
  cache: Cache,
  operator: Operator,
  f: number,
  g: number,
  depth: number,
  mayRecur: boolean,
): number {
  const { nodes, levelOf, parentCounts } = store;
  // The nodes are read ahead of the cache, so that the processor waits for all three at once.
  const fVariable = nodes[f << 2];
  const gVariable = nodes[g << 2];
  const known = mayRecur ? cache.get(f, g, operator) : MISS;
  if (known !== MISS) return known;
  if (depth === 0) return applyDeep(store, cache, operator, f, g);
  store.poller.advance(1);

  const fSplits = levelOf[fVariable] <= levelOf[gVariable];
  const gSplits = levelOf[gVariable] <= levelOf[fVariable];
  const fLow = fSplits ? nodes[(f << 2) + LOW] : f;
  const fHigh = fSplits ? nodes[(f << 2) + HIGH] : f;
  const gLow = gSplits ? nodes[(g << 2) + LOW] : g;
  const gHigh = gSplits ? nodes[(g << 2) + HIGH] : g;
  let low = settle(operator, fLow, gLow);
  if (low === MISS) {
    const isPrivate = (fSplits && parentCounts[fLow] === 1) || (gSplits && parentCounts[gLow] === 1);
    low = expand(store, cache, operator, fLow, gLow, depth - 1, !isPrivate);
  }
  let high = settle(operator, fHigh, gHigh);
  if (high === MISS) {
    const isPrivate = (fSplits && parentCounts[fHigh] === 1) || (gSplits && parentCounts[gHigh] === 1);
    high = expand(store, cache, operator, fHigh, gHigh, depth - 1, !isPrivate);
  }

  // An operand often comes through unchanged, and then the unique table need not be asked.
  let result: number;
  if (fSplits && low === fLow && high === fHigh) result = f;
  else if (gSplits && low === gLow && high === gHigh) result = g;
  else result = store.make(fSplits ? fVariable : gVariable, low, high);
  if (mayRecur) cache.set(f, g, operator, result);
  return result;
}

function applyDeep(store: Store, cache: Cache, operator: Operator, f: number, g: number): number {
  if (operator === AND) return ite(store, cache, f, g, 0);
  if (operator === OR) return ite(store, cache, f, 1, g);
  return ite(store, cache, f, ite(store, cache, g, 0, 1), g);
}
