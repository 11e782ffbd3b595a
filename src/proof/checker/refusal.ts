export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Sums and products of such numbers are exact for as long as they pass this test too. */
export function integer(
  value: unknown,
  least: number = -Number.MAX_SAFE_INTEGER,
  most: number = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= most)
    return value;
  return refuse(typeof value === "number" ? `the number ${value} is out of range` : "a number is missing");
}

export function list(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : refuse("a list is missing");
}
