// Restriction and quantification: one pass from the leaves up that takes some variables out.
import { apply, type Operator } from "./apply.ts";
import type { Cache } from "./cache.ts";
import type { Store } from "./store.ts";
import { type Literal, variableOf } from "./types.ts";

interface Elimination {
  readonly variables: Iterable<number>;
  /** The child that takes a node's place, if its variable is fixed. */
  readonly bypass?: (node: number) => number | undefined;
  readonly join: (variable: number, low: number, high: number) => number;
}

export function restrict(store: Store, root: number, literals: readonly Literal[]): number {
  const values = new Map(literals.map((literal) => [variableOf(literal), literal >= 0]));
  return eliminate(store, root, {
    variables: values.keys(),
    bypass: (node) => {
      const value = values.get(store.variable(node));
      if (value === undefined) return undefined;
      return value ? store.high(node) : store.low(node);
    },
    join: (variable, low, high) => store.make(variable, low, high),
  });
}

/** Joins the two cofactors of each variable with `operator`: OR for "exists", AND for "for all". */
export function quantify(
  store: Store,
  cache: Cache,
  operator: Operator,
  root: number,
  variables: readonly number[],
): number {
  const bound = new Set(variables);
  return eliminate(store, root, {
    variables,
    join: (variable, low, high) =>
      bound.has(variable) ? apply(store, cache, operator, low, high) : store.make(variable, low, high),
  });
}

function eliminate(store: Store, root: number, { variables, bypass, join }: Elimination): number {
  let deepest = -1;
  for (const variable of variables) deepest = Math.max(deepest, store.levelOf[variable]);
  const results = new Map<number, number>();
  const stack: number[] = [];
  const resultOrPush = (node: number): number | undefined => {
    const result = store.level(node) > deepest ? node : results.get(node);
    if (result === undefined) stack.push(node);
    return result;
  };
  resultOrPush(root);
  while (stack.length > 0) {
    store.poller.advance(1);
    const node = stack[stack.length - 1];
    const only = bypass?.(node);
    const low = resultOrPush(only ?? store.low(node));
    if (low === undefined) continue;
    const high = only === undefined ? resultOrPush(store.high(node)) : low;
    if (high === undefined) continue;
    results.set(node, only === undefined ? join(store.variable(node), low, high) : low);
    stack.pop();
  }
  return results.get(root) ?? root;
}
