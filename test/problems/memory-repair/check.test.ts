import { expect, test } from "vitest";
import { memoryRepair } from "../../../src/problems/memory-repair/index.ts";

const instance = memoryRepair.schema.parse({
  problem: "memory-repair",
  rows: 4,
  columns: 4,
  spareRows: 2,
  spareColumns: 2,
  faults: [
    [1, 1],
    [3, 3],
    [1, 1],
  ],
  faultyRows: [0],
  faultyColumns: [2],
  columnCost: 10,
});

test("a legal repair is priced", () => {
  expect(memoryRepair.check(instance, { rows: [1, 0], columns: [2, 3] })).toEqual({
    legal: true,
    objective: 22,
  });
});

test.each([
  [{ rows: [0, 1], columns: [2] }, "fault [3, 3] is not covered"],
  [{ rows: [0, 1, 3], columns: [2] }, "3 spare rows of 2"],
  [{ rows: [0], columns: [1, 2, 3] }, "3 spare columns of 2"],
  [{ rows: [1, 3], columns: [2] }, "faulty row 0"],
  [{ rows: [0, 1], columns: [3] }, "faulty column 2"],
  [{ rows: [0, 0], columns: [] }, "listed twice"],
  [{ rows: [4], columns: [] }, "no row 4"],
  [{ rows: [0.5], columns: [] }, "no row 0.5"],
  [{ rows: [], columns: ["1"] }, 'no column "1"'],
  [null, 'no list "rows"'],
])("%j is refused", (solution, reason) => {
  expect(memoryRepair.check(instance, solution)).toEqual({
    legal: false,
    reason: expect.stringContaining(reason),
  });
});

test("the map shows faults and replaced lines", () => {
  expect(memoryRepair.drawText(instance, { rows: [0, 1], columns: [2, 3] }).slice(0, 5)).toEqual([
    "  0 1 2 3",
    "0 X X X X",
    "1 - X X +",
    "2 . . X |",
    "3 . . X X",
  ]);
});
