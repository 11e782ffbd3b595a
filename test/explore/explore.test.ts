import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explore } from "../../src/explore/index.ts";
import { blockCover } from "../../src/problems/block-cover/index.ts";
import { memoryRepair } from "../../src/problems/memory-repair/index.ts";
import { oracles } from "../problems/oracles.ts";
import { CLI, sparebench } from "../support/cli.ts";
import { blockCoverInstances } from "../support/covers.ts";
import { combinations, times } from "../support/drawn.ts";
import { bruteForceMemory, memoryInstances } from "../support/memory.ts";

/** Pairs of an instance and its exploration. */
async function exploring(instances) {
  const pairs = [];
  const named = instances.map((instance) => ({ ...instance, name: "a" }));
  await explore(named, { cheapest: 5, samples: 3, seed: 1, timeLimit: 30 }, (found) =>
    pairs.push([instances[pairs.length], found]),
  );
  expect(pairs.map(([, { error }]) => error)).toEqual(instances.map(() => undefined));
  return pairs;
}

/** Every way to hand out `total` spares to the kinds that have room. */
function* raisings(kinds, total) {
  if (kinds.length === 0 && total === 0) yield [];
  if (kinds.length === 0) return;
  const [{ count, most }, ...rest] = kinds;
  for (let extra = 0; extra <= Math.min(total, most - count); extra++)
    for (const counts of raisings(rest, total - extra)) yield [count + extra, ...counts];
}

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
  for (const [instance, { repairs, staircase, extraSpares }] of await exploring(
    fc.sample(memoryInstances(5), 120),
  )) {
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

function casesOf({ problem, instances }) {
  const { spares, withSpares } = problem.variations;
  const drawn = fc.sample(instances, 40);
  // No spares at all, and none but a huge number of one kind.
  const extreme = drawn.slice(0, 20).flatMap((instance, index) => {
    const kinds = spares(instance);
    const isHuge = (kind) =>
      index % 2 === 1 &&
      kind === (index >> 1) % kinds.length &&
      kinds.every(({ most }) => most === Infinity) &&
      problem.name !== "spare-matching";
    return kinds.length === 0
      ? []
      : withSpares(
          instance,
          kinds.map((_, kind) => (isHuge(kind) ? 2 ** 31 - 1 : 0)),
        );
  });
  return [...drawn, ...extreme];
}

let explored: ReturnType<typeof exploring> | undefined;

describe.each(oracles)("$problem.name", ({ problem, bruteForce }) => {
  test("the best repair listed is optimal, a core is minimal, and the extra spares are the fewest", async () => {
    const { faults, withFaults, spares, withSpares } = problem.variations;
    explored ??= exploring(oracles.flatMap(casesOf));
    const own = (await explored).filter(([instance]) => instance.problem === problem.name);
    expect(own.length).toBeGreaterThanOrEqual(40);
    for (const [instance, { repairs, core, extraSpares, unfinished }] of own) {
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
      const fails = (counts) => bruteForce(withSpares(instance, counts)) === null;
      if (extraSpares === null) {
        const plenty = faults(instance).length + 3;
        expect(
          fails(spares(instance).map(({ count, most }) => Math.min(most, Math.max(count, plenty)))),
        ).toBe(true);
        continue;
      }
      const total = Object.values(extraSpares).reduce((sum, count) => sum + count);
      expect([...raisings(spares(instance), total - 1)].every(fails)).toBe(true);
      const raised = withSpares(
        instance,
        spares(instance).map(({ name, count }) => count + (extraSpares[name] ?? 0)),
      );
      expect(bruteForce(problem.schema.parse(raised))).not.toBeNull();
    }
  });
});

test("a safe matching needs a spare to be left, and a huge pool needs no more", async () => {
  const found = await exploring([
    { problem: "spare-matching", primaries: 2, spares: 0, links: [], faults: [0], goal: "safe" },
    {
      problem: "block-cover",
      pools: [
        { name: "none", size: 0 },
        { name: "huge", size: 2147483647 },
      ],
      blocks: [
        { name: "a", pool: "none" },
        { name: "b", pool: "huge" },
      ],
      faults: [["a"], ["b"]],
    },
  ]);
  expect(found.map(([, { extraSpares }]) => extraSpares)).toEqual([{ globalSpares: 2 }, { none: 1 }]);
});

test("blocks that hold no fault are neither counted nor named", async () => {
  const instances = fc.sample(blockCoverInstances, 60).map((instance) => ({
    ...instance,
    blocks: [
      ...instance.blocks,
      ...instance.pools.map(({ name }) => ({ name: `idle ${name}`, pool: name, cost: 0 })),
    ],
  }));
  for (const [instance, { repairs }] of await exploring(instances)) {
    const legal = [...combinations([...new Set(instance.faults.flat())].map((name) => [[], [name]]))].filter(
      (picks) => blockCover.check(instance, { blocks: picks.flat() }).legal,
    );
    expect(repairs?.count ?? "0").toBe(String(legal.length));
    expect(JSON.stringify(repairs ?? {})).not.toContain("idle");
  }
});

test("an error of auto is told, and the exit status is 1", () => {
  const { status, stderr } = spawnSync(process.execPath, [CLI, "explore", "-"], {
    input: sparebench(["generate", "shin-woo", "--count", "2"]).stdout,
    env: { ...process.env, NODE_OPTIONS: "--import=data:text/javascript,delete%20globalThis.WebAssembly" },
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^(error: shin-woo-\d: .*WebAssembly.*\n){2}$/),
  ]);
});
