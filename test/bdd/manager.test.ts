import { describe, expect, test } from "vitest";
import { Bdd, FALSE, InterruptedError, NodeLimitError, TRUE } from "../../src/bdd/index.ts";

/** x₀·xₙ + x₁·xₙ₊₁ + …: 2ⁿ⁺¹ − 2 nodes in the natural order, 2n at best, and 4ⁿ − 3ⁿ solutions. */
function pairs(bdd: Bdd, n: number) {
  let f = FALSE;
  for (let v = 0; v < n; v++) {
    const previous = f;
    f = bdd.scope(() => bdd.or(previous, bdd.cube([v, n + v])));
    bdd.release(previous);
  }
  return f;
}
const pairCount = (n: number) => BigInt(4 ** n - 3 ** n);

describe("holding", () => {
  test("an intermediate result survives a collection", () => {
    const bdd = new Bdd(4, { initialNodes: 1 });
    const collectThen = (f: number) => {
      bdd.collect();
      return f;
    };
    expect(bdd.count(bdd.and(bdd.clause([0, 1]), collectThen(bdd.clause([2, 3]))))).toBe(9n);
  });

  test("a scope frees all but what it returns or keeps, also when it throws", () => {
    const bdd = new Bdd(5);
    let [lost, kept] = [FALSE, FALSE];
    const { f, list } = bdd.scope(() => {
      lost = bdd.variable(0);
      kept = bdd.keep(bdd.variable(1));
      return { f: bdd.scope(() => bdd.variable(2)), list: [bdd.variable(3)] };
    });
    expect(() => bdd.scope(() => bdd.and(bdd.variable(4), bdd.variable(5)))).toThrow("unknown variable 5");
    bdd.collect();
    expect(bdd.statistics()).toMatchObject({ nodes: 3, held: 3 });
    expect([kept, f, list[0]].flatMap((each) => bdd.support(each))).toEqual([1, 2, 3]);
    expect(() => bdd.not(lost)).toThrow("not a held BDD handle");
  });

  test("a function obtained twice is held twice", () => {
    const bdd = new Bdd(1);
    const f = bdd.variable(0);
    bdd.release(
      bdd.and(f, f),
      bdd.scope(() => f),
    );
    bdd.scope(() => bdd.release(bdd.variable(0)));
    expect(bdd.count(f)).toBe(1n);
    bdd.release(f, TRUE);
    expect(() => bdd.release(f)).toThrow("not a held BDD handle");
  });
});

describe("limits and reordering", () => {
  test("after the node limit, releasing makes room", () => {
    const bdd = new Bdd(20, { nodeLimit: 150 });
    const big = bdd.atMost(bdd.order(), 10);
    expect(() => bdd.not(big)).toThrow(NodeLimitError);
    expect(bdd.count(big)).toBe(616_666n);
    bdd.release(big);
    expect(bdd.count(pairs(bdd, 5))).toBe(pairCount(5) << 10n);
    expect(bdd.statistics().peakNodes).toBe(150);
  });

  test("sifting finds the linear order, and handles keep their meaning", () => {
    const bdd = new Bdd(16);
    const f = pairs(bdd, 8);
    bdd.sift({ maxSwaps: 0 });
    expect(bdd.nodeCount(f)).toBe(510);
    bdd.sift();
    expect(bdd.nodeCount(f)).toBe(16);
    expect(pairs(bdd, 8)).toBe(f);
  });

  test.each([{ nodeLimit: 300 }, {}])("automatic sifting keeps an exponential order small: %o", (options) => {
    const bdd = new Bdd(40, { ...options, autoSift: true });
    expect(bdd.count(pairs(bdd, 20))).toBe(pairCount(20));
    expect(bdd.statistics().peakNodes).toBeLessThan(20_000);
  });

  test.each<[string, (bdd: Bdd, f: number) => unknown]>([
    ["apply", (bdd, f) => bdd.not(f)],
    ["ite", (bdd, f) => bdd.ite(f, FALSE, TRUE)],
    ["exists", (bdd, f) => bdd.exists(f, [23])],
    [
      "a sum",
      (bdd) =>
        bdd.weightedAtMost(
          bdd.order(),
          bdd.order().map((v) => 1000 + v ** 4),
          700_000,
        ),
    ],
    ["count", (bdd, f) => bdd.count(f)],
    ["sift", (bdd) => bdd.sift()],
  ])("%s can be interrupted, and the manager goes on", (_, operation) => {
    const bdd = new Bdd(24);
    const f = pairs(bdd, 12);
    bdd.setStop(() => true);
    expect(() => operation(bdd, f)).toThrow(InterruptedError);
    bdd.setStop(undefined);
    expect(bdd.count(f)).toBe(pairCount(12));
    expect(pairs(bdd, 12)).toBe(f);
  });

  test("the stop callback cannot collect in mid-operation", () => {
    const stop = () => {
      bdd.collect();
      return false;
    };
    const bdd: Bdd = new Bdd(24, { stop });
    expect(() => pairs(bdd, 12)).toThrow("must not operate");
  });
});

test.each<[string, (bdd: Bdd) => unknown]>([
  ["unknown variable 3", (bdd) => bdd.variable(3)],
  ["unknown variable -1", (bdd) => bdd.exists(TRUE, [-1])],
  ["unknown literal -4", (bdd) => bdd.clause([~3])],
  ["unknown literal 0.5", (bdd) => bdd.cube([0.5])],
  ["99 is not a held", (bdd) => bdd.and(TRUE, 99)],
  ["both true and false", (bdd) => bdd.restrict(TRUE, [1, ~1])],
  ["the weights must have 2 entries", (bdd) => bdd.weightedAtMost([0, 1], [1], 1)],
  ["inexact", (bdd) => bdd.weightedAtMost([0, 1], [2 ** 52, 2 ** 52], 1)],
  ["the bound must be a number", (bdd) => bdd.atMost([0], Number.NaN)],
  ["the costs must be whole", (bdd) => bdd.cheapest(TRUE, [1, 0.5, 1])],
  ["the assignment must have 3", (bdd) => bdd.evaluate(TRUE, [1])],
  ["in [0, 1)", (bdd) => bdd.sample(TRUE, () => 1)],
  ["not uniform", (bdd) => bdd.sample(bdd.clause([0, 1]), () => 0.99)],
  ["maxGrowth", (bdd) => bdd.sift({ maxGrowth: 0 })],
  ["asynchronous", (bdd) => bdd.scope(async () => TRUE)],
  ["variable 1 twice", () => new Bdd(2, { order: [1, 1] })],
  ["the number of variables", () => new Bdd(-1)],
  ["nodeLimit", () => new Bdd(1, { nodeLimit: Number.NaN })],
])("a bad argument is refused: %s", (message, call) => {
  expect(() => call(new Bdd(3))).toThrow(message);
});

test("a result that fills the table is not collected around while it is held, but is once released", () => {
  const bdd = new Bdd(200);
  const large = bdd.atMost(
    Array.from({ length: 200 }, (_, variable) => variable),
    50,
  );
  bdd.and(large, large);
  expect(bdd.statistics().collections).toBe(0);
  bdd.release(large, large);
  bdd.variable(0);
  expect(bdd.statistics()).toMatchObject({ collections: 1, nodes: 1 });
});
