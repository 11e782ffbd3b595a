import fc from "fast-check";
import { expect, test } from "vitest";
import { defaultSettings } from "../../../src/core/settings.ts";
import { compensationPaths } from "../../../src/problems/compensation-paths/index.ts";
import { spareAxes } from "../../../src/problems/compensation-paths/instance.ts";
import { floorPlan, pathsInstances } from "../../support/compensation-paths.ts";
import { combinations, subsets, times } from "../../support/drawn.ts";
import { checkedSolver, seriesOf } from "../../support/methods.ts";

const problem = "compensation-paths";

test.each(["auto", "layer-peeling"])(
  "by %s, no 4 faults defeat a 3 × 3 core, and 100 patterns of 5 do",
  async (name) => {
    const method = compensationPaths.methods.find((each) => each.name === name);
    const solve = await method.load(defaultSettings(method));
    const size = [3, 3];
    const elements = [
      ...combinations([
        [0, 1, 2, 3, 4],
        [0, 1, 2, 3, 4],
      ]),
    ].filter((position) => spareAxes(size, position) < 2);
    const failures = async (count: number) => {
      let total = 0;
      for (const faults of subsets(elements, count))
        total += Number(
          (await solve({ problem, size, faults }, { deadline: Infinity })).status === "infeasible",
        );
      return total;
    };
    expect([elements.length, await failures(4), await failures(5)]).toEqual([21, 0, 100]);
  },
);

test.each([true, false])(
  "kung and layer-peeling decide as auto does, with allowNearMiss %s",
  async (allowNearMiss) => {
    const [small, large] = await Promise.all(
      ["rows=16,columns=16,faults=24", "rows=200,columns=200,faults=80"].map((size) =>
        seriesOf(`paths-uniform:${size},allowNearMiss=${allowNearMiss}`),
      ),
    );
    // The special cases settle nearly all random patterns. These are among the few that need a layer peeled.
    const instances = [...times(150, (index) => small(index + 1)), ...[965, 1823, 2335].map(large)];
    const [auto, kung, peeling] = await Promise.all(
      ["auto", "kung", "layer-peeling"].map((name) => checkedSolver(compensationPaths, name)),
    );
    let layers = 0;
    for (const instance of instances) {
      const status = (await auto(instance)).status === "optimal" ? "feasible" : "infeasible";
      const peeled = await peeling(instance);
      expect(peeled.status).toBe(status);
      // Its search is exponential, and takes seconds on the large ones.
      if (instance.size[0] === 16) expect((await kung(instance)).status).toBe(status);
      if (allowNearMiss) expect(peeled.counters.extraBranches).toBe(0);
      layers += peeled.counters.layers;
    }
    expect(layers).toBeGreaterThan(0);
  },
);

test("the run-time rule depends on the order of the faults", async () => {
  const solve = await checkedSolver(compensationPaths, "run-time");
  const faults = [
    [2, 3],
    [1, 3],
  ];
  expect(await solve({ problem, size: [5, 5], faults })).toMatchObject({
    status: "gave-up",
    counters: { faultsSurvived: 1 },
  });
  expect(await solve({ problem, size: [5, 5], faults: faults.toReversed() })).toMatchObject({
    status: "feasible",
    objective: 4,
  });
});

test("neighbouring cores cannot both take the spare between them", async () => {
  const solve = await checkedSolver(compensationPaths, "auto");
  const instance = {
    problem,
    size: [1, 3],
    subarrays: [1, 2],
    spares: ["west", "east"],
    faults: [
      [1, 3],
      [1, 5],
    ],
  };
  expect(await solve(instance)).toMatchObject({ status: "optimal", objective: 4 });
});

test.each(["auto", "kung", "sat"])(
  "by %s, a core takes a spare on its neighbour's listed side",
  async (name) => {
    const solve = await checkedSolver(compensationPaths, name);
    const faults = [
      [1, 4],
      [1, 5],
      [2, 4],
    ];
    const { solution } = await solve({
      problem,
      size: [2, 2],
      subarrays: [1, 2],
      spares: ["south", "east"],
      faults,
    });
    expect(solution.paths).toContainEqual({ fault: [1, 4], to: "west" });
  },
);

test("the check accepts just the sets of paths that the floor plan allows", () => {
  const verdicts = new Set();
  for (const drawn of fc.sample(pathsInstances, 150)) {
    const instance = compensationPaths.variations.withFaults(
      drawn,
      drawn.faults.slice(0, drawn.size.length > 2 ? 2 : 3),
    );
    const { choices, fits } = floorPlan(instance);
    for (const paths of combinations(choices)) {
      const isLegal = paths.every((path, index) => fits(path, paths.slice(0, index)));
      expect(compensationPaths.check(instance, { paths }).legal, JSON.stringify([instance, paths])).toBe(
        isLegal,
      );
      verdicts.add(isLegal);
    }
  }
  expect(verdicts.size).toBe(2);
});
