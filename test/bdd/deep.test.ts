import { describe, expect, test } from "vitest";
import { Bdd, FALSE, TRUE } from "../../src/bdd/index.ts";

const SIZE = 100_000;
const ones = (assignment: Uint8Array | undefined) => assignment?.reduce((sum, value) => sum + value, 0);

describe("100,000 variables overflow no stack", () => {
  const bdd = new Bdd(SIZE);
  const all = bdd.order();
  const some = bdd.clause(all);
  const atMostOne = bdd.atMost(all, 1);
  const one = bdd.and(some, atMostOne);
  const none = bdd.cube(all.map((v) => ~v));

  test("in operators", () => {
    expect(bdd.not(some)).toBe(none);
    expect(bdd.or(one, none)).toBe(atMostOne);
    expect(bdd.xor(atMostOne, none)).toBe(one);
    expect(bdd.ite(some, atMostOne, FALSE)).toBe(one);
    expect(bdd.restrict(some, [SIZE - 1])).toBe(TRUE);
    expect(bdd.exists(none, all)).toBe(TRUE);
    expect(bdd.forall(some, all)).toBe(FALSE);
  });

  test("in queries", () => {
    const costs = all.map((v) => Math.abs(v - 77_777) - 5);
    expect(bdd.count(one)).toBe(BigInt(SIZE));
    expect(bdd.cheapest(one, costs)?.cost).toBe(-5);
    expect(bdd.forced(bdd.allCheapest(one, costs))?.filter((literal) => literal >= 0)).toEqual([77_777]);
    const [first, second] = bdd.solutions(one);
    expect([first, second, bdd.sample(one, () => 0.3)].map(ones)).toEqual([1, 1, 1]);
    expect(bdd.support(none)).toHaveLength(SIZE);
    expect(bdd.toDot(none).split("->")).toHaveLength(2 * SIZE + 1);
  });

  test("in collection and sifting", () => {
    bdd.sift({ maxSwaps: 20_000 });
    expect(bdd.nodeCount(one)).toBe(2 * SIZE - 1);
    expect(bdd.and(some, atMostOne)).toBe(one);
  });
});
