import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explore } from "../../src/explore/index.ts";
import { memoryRepair } from "../../src/problems/memory-repair/index.ts";
import { oracles } from "../problems/oracles.ts";
import { combinations, times } from "../support/drawn.ts";
import { bruteForceMemory, memoryInstances } from "../support/memory.ts";

const exploring = (instance) =>
  explore({ ...instance, name: "a" }, { cheapest: 5, samples: 3, seed: 1, timeLimit: 30 });

function everyRepair(instance) {
  const lines = [instance.faultyRows ?? [], instance.faultyColumns ?? []].map((whole, axis) => [
    ...new Set([...whole, ...instance.faults.map((cell) => cell[axis])]),
  ]);
  const choices = (list) => [...combinations(list.map((line) => [[], [line]]))].map((picks) => picks.flat());
  return [...combinations(lines.map(choices))]
    .map(([rows, columns]) => ({ rows, columns, ...memoryRepair.check(instance, { rows, columns }) }))
    .filter(({ legal }) => legal)
    .sort((first, second) => first.objective - second.objective);
}

test("counts, the cheapest, the backbone and the staircase agree with enumeration", async () => {
  for (const instance of fc.sample(memoryInstances(5), 120)) {
    const { repairs, staircase, extraSpares } = await exploring(instance);
    const suffices = (spareRows, spareColumns) =>
      spareRows >= 0 &&
      spareColumns >= 0 &&
      bruteForceMemory({ ...instance, spareRows, spareColumns }) !== null;
    const corners = [...combinations([times(6, Number), times(6, Number)])]
      .filter(
        ([rows, columns]) =>
          suffices(rows, columns) && !suffices(rows - 1, columns) && !suffices(rows, columns - 1),
      )
      .sort((first, second) => first[0] - second[0]);
    expect(staircase.map(Object.values)).toEqual(corners);
    const all = everyRepair(instance);
    if (all.length === 0) {
      const needs = corners.map(
        ([rows, columns]) =>
          Math.max(0, rows - instance.spareRows) + Math.max(0, columns - instance.spareColumns),
      );
      expect((extraSpares.spareRows ?? 0) + (extraSpares.spareColumns ?? 0)).toBe(Math.min(...needs));
      continue;
    }
    const best = all.filter(({ objective }) => objective === all[0].objective);
    expect(repairs).toMatchObject({ count: String(all.length), optimalCount: String(best.length) });
    expect(repairs.cheapest.map(({ objective }) => objective)).toEqual(
      all.slice(0, 5).map(({ objective }) => objective),
    );
    const everywhere = best[0].rows.filter((row) => best.every(({ rows }) => rows.includes(row)));
    expect(repairs.inEveryOptimal.filter((text) => text.startsWith("row")).sort()).toEqual(
      everywhere.map((row) => `row ${row} is replaced`).sort(),
    );
  }
});

describe.each(oracles)("$problem.name", ({ problem, instances, bruteForce }) => {
  test("the best repair listed is optimal, and a core is minimal", async () => {
    const { faults, withFaults, spares, withSpares } = problem.variations;
    for (const instance of fc.sample(instances, 40)) {
      const { repairs, core, extraSpares, unfinished } = await exploring(instance);
      const optimum = bruteForce(instance);
      if (optimum !== null && problem.encode(instance).uncountable) {
        expect([repairs, unfinished.repairs]).toEqual([undefined, problem.encode(instance).uncountable]);
        continue;
      }
      if (optimum !== null) {
        expect(repairs.cheapest[0].objective).toBe(optimum);
        expect(new Set(repairs.cheapest.map((each) => JSON.stringify(each))).size).toBe(
          Math.min(5, Number(repairs.count)),
        );
        continue;
      }
      expect(bruteForce(problem.schema.parse(core))).toBeNull();
      for (const index of faults(core).keys())
        expect(bruteForce(withFaults(core, faults(core).toSpliced(index, 1)))).not.toBeNull();
      if (spares(instance).length === 0) {
        expect([extraSpares, unfinished.extraSpares]).toEqual([
          undefined,
          expect.stringContaining("no number of spares"),
        ]);
        continue;
      }
      if (extraSpares === null) continue;
      const raised = withSpares(
        instance,
        spares(instance).map(({ name, count }) => count + (extraSpares[name] ?? 0)),
      );
      expect(bruteForce(problem.schema.parse(raised))).not.toBeNull();
    }
  });
});
