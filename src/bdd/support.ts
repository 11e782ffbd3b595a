// What a function says about single variables.
import type { Diagram } from "./diagram.ts";
import { FALSE, type Literal, variableOf } from "./types.ts";

export function support({ level, variableAt }: Diagram): number[] {
  return Array.from(new Set(level.slice(2)), (at) => variableAt[at]).sort((a, b) => a - b);
}

/** A literal is forced when no path to TRUE skips its level or leaves it by the other edge. */
export function forced({ root, level, low, high, variableAt }: Diagram): Literal[] | undefined {
  if (root === FALSE) return undefined;
  const canBeLow = new Uint8Array(variableAt.length);
  const canBeHigh = new Uint8Array(variableAt.length);
  const deepestChild = new Int32Array(variableAt.length);
  for (let node = 2; node < level.length; node++) {
    const at = level[node];
    if (low[node] !== FALSE) {
      canBeLow[at] = 1;
      deepestChild[at] = Math.max(deepestChild[at], level[low[node]]);
    }
    if (high[node] !== FALSE) {
      canBeHigh[at] = 1;
      deepestChild[at] = Math.max(deepestChild[at], level[high[node]]);
    }
  }
  const literals: Literal[] = [];
  let skippedUntil = level[root];
  variableAt.forEach((variable, at) => {
    if (at >= skippedUntil && canBeLow[at] !== canBeHigh[at])
      literals.push(canBeHigh[at] ? variable : ~variable);
    skippedUntil = Math.max(skippedUntil, deepestChild[at]);
  });
  return literals.sort((a, b) => variableOf(a) - variableOf(b));
}
