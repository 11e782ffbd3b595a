// Checks on what the user passes in. Typed arrays would turn a bad index into a wrong answer, silently.
import { type Literal, type SiftOptions, variableOf } from "./types.ts";

export function checkWhole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

export function checkVariables(list: Iterable<number>, variables: number): number[] {
  const checked = [...list];
  for (const variable of checked) {
    if (!(Number.isInteger(variable) && variable >= 0 && variable < variables))
      throw unknown(`variable ${variable}`, variables);
  }
  return checked;
}

export function checkLiterals(list: Iterable<Literal>, variables: number): Literal[] {
  const checked = [...list];
  for (const literal of checked) {
    if (!(Number.isInteger(literal) && literal >= -variables && literal < variables))
      throw unknown(`literal ${literal}`, variables);
  }
  return checked;
}

export function checkConsistent(literals: Literal[]): Literal[] {
  const present = new Set(literals);
  const clash = literals.find((literal) => present.has(~literal));
  if (clash !== undefined) throw new RangeError(`variable ${variableOf(clash)} is set both true and false`);
  return literals;
}

export function checkOrder(order: ArrayLike<number> | undefined, variables: number): Int32Array {
  if (order === undefined) return new Int32Array(variables).map((_, level) => level);
  checkLength("the order", order, variables);
  const seen = new Uint8Array(variables);
  for (const variable of checkVariables(Array.from(order), variables)) {
    if (seen[variable]++) throw new RangeError(`the order names variable ${variable} twice`);
  }
  return Int32Array.from(order);
}

/** Whole numbers whose sums are all exact in a double. */
export function checkWeights(name: string, weights: ArrayLike<number>, length: number): number[] {
  checkLength(name, weights, length);
  const checked = Array.from(weights);
  let total = 0;
  for (const weight of checked) {
    if (!Number.isInteger(weight)) throw new RangeError(`${name} must be whole numbers, not ${weight}`);
    total += Math.abs(weight);
  }
  if (!Number.isSafeInteger(total))
    throw new RangeError(`${name} add up to more than 2^53 - 1, so sums would be inexact`);
  return checked;
}

export function checkLength(name: string, list: ArrayLike<unknown>, length: number): void {
  if (list.length !== length) throw new RangeError(`${name} must have ${length} entries, not ${list.length}`);
}

export function checkBound(bound: number): void {
  if (typeof bound !== "number" || Number.isNaN(bound))
    throw new RangeError(`the bound must be a number, not ${bound}`);
}

export function checkSiftOptions({ maxGrowth = 1, maxSwaps = 0 }: SiftOptions): void {
  if (!(maxGrowth >= 1)) throw new RangeError(`maxGrowth must be at least 1, not ${maxGrowth}`);
  if (!(maxSwaps >= 0)) throw new RangeError(`maxSwaps must be at least 0, not ${maxSwaps}`);
}

function unknown(what: string, variables: number): RangeError {
  return new RangeError(`unknown ${what}: the manager has ${variables} variables, numbered from 0`);
}
