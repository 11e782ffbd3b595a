import { expect, test } from "vitest";
import { memoryRepair } from "../../../src/problems/memory-repair/index.ts";
import { checkedSolver } from "../../support/methods.ts";

const repairMost = await checkedSolver(memoryRepair, "repair-most");
const array = (spareRows, spareColumns, faults) => ({ rows: 9, columns: 9, spareRows, spareColumns, faults });

test("the fullest line goes first, and a row wins a tie", async () => {
  const { solution } = await repairMost(
    array(3, 3, [
      [0, 4],
      [1, 4],
      [2, 4],
      [0, 5],
      [7, 7],
    ]),
  );
  expect(solution).toEqual({ rows: [0, 7], columns: [4] });
});

test("greed wastes a line on the centre of a spider", async () => {
  const spider = [
    [0, 0],
    [0, 1],
    [0, 2],
    [1, 0],
    [2, 1],
    [3, 2],
  ];
  expect(await repairMost(array(4, 4, spider))).toMatchObject({ status: "feasible", objective: 4 });
  expect(await (await checkedSolver(memoryRepair, "auto"))(array(4, 4, spider))).toMatchObject({
    objective: 3,
  });
});

test("must-repair comes before greed", async () => {
  const { solution } = await repairMost(
    array(1, 3, [
      [0, 0],
      [0, 1],
      [0, 2],
      [1, 0],
      [2, 1],
      [3, 3],
      [3, 4],
    ]),
  );
  expect(solution).toEqual({ rows: [3], columns: [0, 1, 2] });
});
