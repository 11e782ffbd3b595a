import { describe, expect, test } from "vitest";
import { memoryRepair } from "../../../../src/problems/memory-repair/index.ts";
import { sharedSpares } from "../../../../src/problems/shared-spares/index.ts";
import { times } from "../../../support/drawn.ts";
import { checkedSolver, seriesOf } from "../../../support/methods.ts";

const cells = (text: string) => text.split(" ").map((cell) => cell.split(",").map(Number));
const array = (faults: string, fields = {}) => ({
  problem: "memory-repair",
  rows: 8,
  columns: 8,
  spareRows: 2,
  spareColumns: 2,
  faults: cells(faults),
  ...fields,
});
const run = async (method: string, instance, settings = {}) =>
  (await checkedSolver(memoryRepair, method, settings))(instance);

describe("Figure 4 of Seshagiri Rao and Asha Rani", () => {
  const figure = array("1,1 1,5 2,3 3,3 5,0 5,2 5,3 5,4 5,6 7,6");

  test.each([
    ["lrm", { bitmapSize: 16, overflows: 2 }],
    ["lo", { bitmapSize: 16, overflows: 1 }],
    ["esp", { pivots: 4 }],
  ])("%s replaces rows 1, 5 and columns 3, 6", async (method, counters) => {
    expect(await run(method, figure)).toMatchObject({
      status: "feasible",
      solution: { rows: [1, 5], columns: [3, 6] },
      counters,
    });
  });
});

describe("Figure 1 of Öhler et al.", () => {
  const figure = array("1,2 3,4 4,4 5,1 5,6 6,0 7,0");
  const solution = { rows: [1, 5], columns: [0, 4] };

  test.each([
    ["intelligent-solve", "optimal", { restarts: 1 }],
    ["intelligent-solve-first", "feasible", { restarts: 0, nodes: 2 }],
    ["cresta", "optimal", { analyzers: 6 }],
    ["basic-solve", "optimal", {}],
  ])("%s", async (method, status, counters) => {
    expect(await run(method, figure)).toMatchObject({ status, solution, counters });
  });

  test("the plain search meets its first repair at node 8", async () => {
    const { DepthFirstSearch } = await import(
      "../../../../src/problems/memory-repair/methods/depth-first.ts"
    );
    const search = new DepthFirstSearch(figure, {
      strategy: "rows",
      prunes: true,
      usesMustRepair: false,
      stopsAtFirst: true,
    });
    expect(search.run(Infinity)).toMatchObject({ best: solution, nodes: 8, restarts: 1 });
  });

  test("5 + 5 spares take 252 analyzers", async () => {
    expect((await run("cresta", { ...figure, spareRows: 5, spareColumns: 5 })).counters.analyzers).toBe(252);
  });
});

test("elrm follows the example of Lu et al.", async () => {
  const faults = "0,8 0,10 0,13 1,10 2,2 2,3 2,10 4,4 8,6 10,6 12,0 13,0 13,12 13,13 13,14";
  const instance = array(faults, {
    problem: "shared-spares",
    rows: 16,
    columns: 16,
    blocks: [2, 2],
    spareColumns: 3,
  });
  expect((await (await checkedSolver(sharedSpares, "elrm"))(instance)).solution).toEqual({
    rows: cells("0,1 2,0 4,0 13,1"),
    columns: cells("0,1 6,1 10,0"),
  });
});

test("a small bitmap makes the order of the faults matter", async () => {
  const instance = array("0,0 1,1 2,0", { spareRows: 1, spareColumns: 1 });
  const small = { rows: 1, columns: 1 };
  expect((await run("lrm", instance, small)).status).toBe("gave-up");
  expect((await run("lrm", array("0,0 2,0 1,1", { spareRows: 1, spareColumns: 1 }), small)).status).toBe(
    "feasible",
  );
  expect((await run("lrm", instance)).status).toBe("feasible");
});

test("annealing repeats for a seed, and differs between seeds", async () => {
  const instance = (await seriesOf("uniform:rows=32,columns=32,faults=8"))(1);
  const [first, again, ...others] = await Promise.all(
    [1, 1, 2, 3].map((seed) => run("annealing", instance, { seed })),
  );
  expect(again).toEqual(first);
  expect(others.map(({ counters }) => counters.moves)).not.toContain(first.counters.moves);
});

test.each([
  ["branch-and-bound", { filters: "pageb" }, true],
  ["branch-and-bound", { queue: "unsorted" }, false],
  ["branch-and-bound", { queue: "unsorted", filters: "pageb" }, false],
  ["intelligent-solve", { strategy: "columns" }, true],
  ["basic-solve", { strategy: "balanced" }, true],
])("%s with %j agrees with auto", async (method, settings, isExact) => {
  const series = await seriesOf(
    "oehler-d2:rows=12,columns=12,faults=7,spareRows=3,spareColumns=4,longestLine=3",
  );
  for (const instance of times(200, series)) {
    const [{ objective }, answer] = [await run("auto", instance), await run(method, instance, settings)];
    expect(answer.status === "infeasible").toBe(objective === null);
    if (isExact || answer.status === "optimal") expect(answer.objective).toBe(objective);
  }
});

test("lo's registers keep lone faults for last", async () => {
  const instance = array("0,0 1,1 2,2 3,3 3,4 3,5", { spareRows: 1, spareColumns: 3 });
  const small = { rows: 2, columns: 2 };
  expect((await run("lo", instance, { ...small, registers: true })).solution).toEqual({
    rows: [3],
    columns: [0, 1, 2],
  });
});

test("a method that claims to ignore addresses does", async () => {
  const series = await seriesOf("uniform:rows=7,columns=7,faults=10,spareRows=3,spareColumns=3");
  const renumber = (line: number) => (3 * line + 2) % 7;
  for (const { name } of memoryRepair.methods.filter((method) => method.ignoresAddresses)) {
    for (const instance of times(100, series)) {
      const moved = { ...instance, faults: instance.faults.map((cell) => cell.map(renumber)) };
      expect((await run(name, moved)).objective, name).toBe((await run(name, instance)).objective);
    }
  }
});

test("branch-and-bound's sorted queue drops duplicates, and its unsorted one goes level by level", async () => {
  const faults = times(48, (cell) => [cell >> 2, 4 * (cell >> 4) + (cell % 4)]);
  const blocks = { ...array("0,0"), rows: 12, columns: 12, spareRows: 8, spareColumns: 8, faults };
  const sorted = await run("branch-and-bound", blocks);
  expect([sorted.objective, sorted.counters.nodes < 500]).toEqual([12, true]);
  const diagonal = array("0,0 1,1 2,2 3,3 4,4 5,5", { spareRows: 3, spareColumns: 3 });
  // All the ways to choose 3 rows of 6, as Lin, Yeh and Kuo count 2,704,156 for 12 of 24.
  expect((await run("branch-and-bound", diagonal, { queue: "unsorted" })).counters.peakQueue).toBe(20);
});

test("intelligent-solve's fault list holds 2rc faults, however many spares are left", async () => {
  const restarts = async (count) =>
    (
      await run("intelligent-solve", {
        ...array("0,0"),
        rows: 9,
        columns: 9,
        faults: times(count, (line) => [line, line]),
      })
    ).counters.restarts;
  // Eight fit, so all six ways to spend 2 + 2 spares are tried.
  expect([await restarts(8), await restarts(9)]).toEqual([5, 0]);
});
