import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { memoryRepair } from "../../../src/problems/memory-repair/index.ts";
import { checkedSolver } from "../../support/methods.ts";

const auto = await checkedSolver(memoryRepair, "auto");

/** Up to three components that are too large to try exhaustively, beside scattered faults. */
const mixedInstances = fc
  .noBias(
    fc.record({
      blocks: fc.array(fc.array(fc.tuple(fc.nat(14), fc.nat(14)), { minLength: 45, maxLength: 60 }), {
        minLength: 1,
        maxLength: 3,
      }),
      scattered: fc.array(fc.tuple(fc.integer({ min: 45, max: 59 }), fc.integer({ min: 45, max: 59 }))),
      rowShare: fc.integer({ min: 10, max: 90 }),
      extra: fc.nat(6),
      rowCost: fc.integer({ min: 1, max: 3 }),
    }),
  )
  .map(({ blocks, scattered, rowShare, extra, rowCost }) => {
    const spares = 14 * blocks.length + Math.ceil(scattered.length / 2) + extra;
    const spareRows = Math.floor((spares * rowShare) / 100);
    const faults = blocks.flatMap((cells, block) =>
      cells.map((cell) => cell.map((index) => index + 15 * block)),
    );
    return memoryRepair.schema.parse({
      problem: "memory-repair",
      rows: 60,
      columns: 60,
      spareRows,
      spareColumns: spares - spareRows,
      rowCost,
      faults: [...faults, ...scattered],
    });
  });

test("auto agrees with ilp where staircases and search must be combined", async () => {
  const ilp = await checkedSolver(memoryRepair, "ilp");
  await fc.assert(
    fc.asyncProperty(mixedInstances, async (instance) => {
      const { status, objective } = await ilp(instance);
      expect(await auto(instance)).toMatchObject({ status, objective });
    }),
    { numRuns: 20 },
  );
});

test("a search cut short claims no proof", async () => {
  const cases = readFileSync(new URL("../../fixtures/cases/memory-tight.jsonl", import.meta.url), "utf8");
  const statuses = new Set();
  for (const line of cases.trim().split("\n")) {
    const { instance, optimum } = JSON.parse(line);
    const { status, objective } = await auto(instance, 0);
    statuses.add(status);
    if (status === "optimal" || status === "infeasible") expect(objective).toBe(optimum);
  }
  expect(statuses).toContain("timeout");
});

test("nothing is sized by the array or by the spares", async () => {
  const most = 2 ** 31 - 1;
  const faults = [
    [most - 1, 0],
    [most - 1, 7],
    [5, most - 1],
  ];
  const instance = { rows: most, columns: most, spareRows: most, spareColumns: most, faults };
  expect(await auto(instance)).toMatchObject({ status: "optimal", objective: 2 });
});
