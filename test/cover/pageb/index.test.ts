import fc from "fast-check";
import { expect, test } from "vitest";
import { Bdd } from "../../../src/bdd/index.ts";
import { defaultSettings } from "../../../src/core/settings.ts";
import { pagebMethod } from "../../../src/cover/pageb/index.ts";
import { repairFunction } from "../../../src/cover/pageb/second-stage.ts";
import { bipartiteCovers, bruteForceCover, coverCost } from "../../support/cover.ts";

const method = pagebMethod((cover) => ({ cover, decode: (lines) => lines, lineName: String }));

test("the repair function of the paper's Fig. 2 has the one solution R1, C3", () => {
  const [r1, c1, c3, r3] = [0, 1, 2, 3];
  const faults = [
    [r1, c1],
    [r1, c3],
    [r3, c3],
  ];
  const bdd = new Bdd(4);
  const repairs = repairFunction(bdd, {
    linePools: [0, 1, 1, 0],
    lineCosts: [1, 1, 1, 1],
    poolSizes: [1, 1],
    faults,
  });
  expect([...bdd.solutions(repairs)]).toEqual([Uint8Array.of(1, 0, 1, 0)]);
  bdd.collect();
  expect(bdd.statistics().nodes).toBe(4);
});

test.each(["related", "natural"])(
  "agrees with brute force over several pools, in %s order",
  async (order) => {
    const solve = await method.load({ ...defaultSettings(method), order });
    fc.assert(
      fc.property(bipartiteCovers(), (cover) => {
        const answer = solve(cover, { deadline: Infinity });
        const least = bruteForceCover(cover);
        expect(answer.status).toBe(least === null ? "infeasible" : "optimal");
        if (least !== null) expect(coverCost(cover, answer.solution)).toBe(least);
      }),
      { numRuns: 600 },
    );
  },
);
