import { expect, test } from "vitest";
import { sharedSpares } from "../../../src/problems/shared-spares/index.ts";
import { checkedSolver } from "../../support/methods.ts";

// After Figure 1 of Lin et al. 2004: each block's one minimum cover takes both of the shared columns.
const block = [
  [0, 2],
  [2, 2],
  [0, 3],
  [1, 3],
  [3, 0],
  [3, 1],
];
const instance = {
  problem: "shared-spares",
  rows: 4,
  columns: 8,
  blocks: [1, 2],
  spareRows: 3,
  spareColumns: 2,
  faults: [...block, ...block.map(([row, column]) => [row, column + 4])],
};

test("block-by-block misses the repair that pageb finds", async () => {
  const [heuristic, pageb] = await Promise.all(
    ["block-by-block", "pageb"].map((name) => checkedSolver(sharedSpares, name)),
  );
  expect(await heuristic(instance)).toMatchObject({ status: "gave-up" });
  expect(await pageb(instance)).toMatchObject({ status: "optimal", objective: 8 });
  expect(await heuristic({ ...instance, spareColumns: 4 })).toMatchObject({
    status: "feasible",
    objective: 6,
  });
});
