// Clauses and cubes: one node a literal, built from the deepest up.
import type { Store } from "./store.ts";
import { FALSE, type Literal, TRUE, variableOf } from "./types.ts";

export function clause(store: Store, literals: readonly Literal[]): number {
  return chain(store, literals, TRUE);
}

export function cube(store: Store, literals: readonly Literal[]): number {
  return chain(store, literals, FALSE);
}

/** Any one literal with the value `decisive` gives the whole chain that value. */
function chain(store: Store, literals: readonly Literal[], decisive: number): number {
  const { levelOf } = store;
  const sorted = literals.toSorted((a, b) => levelOf[variableOf(b)] - levelOf[variableOf(a)]);
  if (sorted.some((literal, index) => index > 0 && literal === ~sorted[index - 1])) return decisive;
  store.poller.advance(sorted.length);
  let node = decisive === TRUE ? FALSE : TRUE;
  for (const literal of sorted) {
    const variable = variableOf(literal);
    if (variable === store.variable(node)) continue;
    const decidesWhenHigh = literal >= 0 === (decisive === TRUE);
    node = decidesWhenHigh ? store.make(variable, node, decisive) : store.make(variable, decisive, node);
  }
  return node;
}
