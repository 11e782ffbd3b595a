import fc from "fast-check";
import { expect, test } from "vitest";
import { customMemory } from "../../../src/problems/custom-memory/index.ts";
import { memoryRepair } from "../../../src/problems/memory-repair/index.ts";
import { memoryInstances } from "../../support/memory.ts";
import { checkedSolver } from "../../support/methods.ts";

const fields = (sizes) => Object.entries(sizes).map(([name, size]) => ({ name, size }));
const solved = async (method, instance, deadline?) =>
  (await checkedSolver(customMemory, method))(
    customMemory.schema.parse({ problem: "custom-memory", ...instance }),
    deadline,
  );
const fuses = ({ solution }) => solution.repairs.map(({ spare, at }) => `${spare} ${Object.values(at)}`);

/** Wider than its spares, since in a custom memory the spares across a whole line may cover it. */
const asCustom = ({ spareRows, spareColumns, rowCost, columnCost, faults, faultyRows, faultyColumns }) => ({
  address: fields({ row: 100, column: 100 }),
  spares: [
    { name: "rows", count: spareRows, replaces: ["row"], cost: rowCost },
    { name: "columns", count: spareColumns, replaces: ["column"], cost: columnCost },
  ],
  faults: [
    ...(faultyRows ?? []).map((row) => [row, null]),
    ...(faultyColumns ?? []).map((column) => [null, column]),
    ...faults,
  ],
});

test.each(["repair-most", "pivot"])("on a plain memory, %s replaces the very same lines", async (method) => {
  const plain = await checkedSolver(memoryRepair, method);
  let repaired = 0;
  for (const instance of fc.sample(memoryInstances(), 1000)) {
    const [expected, answer] = [await plain(instance), await solved(method, asCustom(instance))];
    expect(answer.status, JSON.stringify(instance)).toBe(expected.status);
    if (!expected.solution) continue;
    repaired++;
    const { rows, columns } = expected.solution;
    expect(fuses(answer), JSON.stringify(instance)).toEqual([
      ...rows.map((row) => `rows ${row}`),
      ...columns.map((column) => `columns ${column}`),
    ]);
  }
  expect(repaired).toBeGreaterThan(300);
});

test("they part where the spares across a whole line can cover it", async () => {
  const instance = { rows: 2, columns: 2, spareRows: 0, spareColumns: 2, faults: [], faultyRows: [0] };
  expect(await (await checkedSolver(memoryRepair, "repair-most"))(instance)).toMatchObject({
    status: "gave-up",
  });
  const narrow = { ...asCustom(instance), address: fields({ row: 2, column: 2 }) };
  expect(fuses(await solved("repair-most", narrow))).toEqual(["columns 0", "columns 1"]);
});

const banks = (counts, faults) => ({
  address: fields({ bank: 2, row: 9, column: 9 }),
  spares: [
    { name: "global", count: counts.global, replaces: ["bank", "row"] },
    { name: "rows", count: counts.rows, per: ["bank"], replaces: ["bank", "row"], cost: 5 },
    { name: "columns", count: counts.columns, per: ["bank"], replaces: ["bank", "column"] },
  ],
  faults,
});
const inBank = (bank, cells) => cells.split(" ").map(([row, column]) => [bank, Number(row), Number(column)]);

test.each(["repair-most", "pivot"])("%s spends local spares first, whatever they cost", async (method) => {
  const answer = await solved(method, banks({ global: 3, rows: 1, columns: 1 }, inBank(1, "00 11 22")));
  expect(fuses(answer)).toEqual(["global 1,2", "rows 1,0", "columns 1,1"]);
});

test("must-repair sees a row that two pools could replace", async () => {
  // Greed alone would begin with column 0, and then need a row for each of the other faults.
  const faults = inBank(0, "00 10 20 01 12 23 44 55");
  const answer = await solved("repair-most", banks({ global: 3, rows: 1, columns: 1 }, faults));
  expect(fuses(answer)).toEqual(["global 0,1", "global 0,2", "global 0,5", "rows 0,0", "columns 0,4"]);
});

test("more pivots than spares end the analysis at once, but faults that the ECC corrects are no pivots", async () => {
  const diagonal = banks({ global: 1, rows: 2, columns: 2 }, inBank(0, "00 11 22 33 44 55"));
  expect(await solved("pivot", diagonal)).toMatchObject({ status: "infeasible", counters: { nodes: 0 } });
  const ecc = { word: ["bank", "row"], corrects: 1 };
  expect(await solved("pivot", { ...diagonal, ecc })).toMatchObject({ status: "feasible", objective: 0 });
});

test("pivot stops at its deadline", async () => {
  // Each square takes two rows or two columns, which no order of spending 41 and 41 spares can give to 41 of them.
  const faults = Array.from({ length: 164 }, (_, cell) => [cell >> 1, 2 * (cell >> 2) + (cell & 1)]);
  const squares = asCustom({ spareRows: 41, spareColumns: 41, faults });
  expect(await solved("pivot", squares, performance.now() + 20)).toMatchObject({ status: "timeout" });
});
