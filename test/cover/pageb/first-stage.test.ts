import fc from "fast-check";
import { expect, test } from "vitest";
import { searchWithFilters } from "../../../src/cover/pageb/first-stage.ts";
import { screen } from "../../../src/cover/pageb/screening.ts";
import { bipartiteCovers, bruteForceCover, coverCost } from "../../support/cover.ts";

/** Lines 0 to 9 are rows and 10 to 19 columns. A fault is written as "row,column". */
function memory(cells: string, poolSizes, costs = [1, 1]) {
  const linePools = Array.from({ length: 20 }, (_, line) => (line < 10 ? 0 : 1));
  const faults = cells.split(" ").map((cell) => [Number(cell[0]), 10 + Number(cell[2])]);
  return { linePools, lineCosts: linePools.map((pool) => costs[pool]), poolSizes, faults };
}

function repairs(cover, chosen = []) {
  const open = cover.faults.find((fault) => !fault.some((line) => chosen.includes(line)));
  if (open) return open.flatMap((line) => repairs(cover, [...chosen, line]));
  return coverCost(cover, chosen) === null ? [] : [chosen];
}

function exhaustive(cover) {
  const [solution] = repairs(cover).sort((a, b) => coverCost(cover, a) - coverCost(cover, b));
  return solution ? { status: "optimal", solution } : { status: "infeasible" };
}

function anyRepair(cover) {
  const solution = repairs(cover).at(-1);
  return solution ? { status: "feasible", solution } : { status: "infeasible" };
}

test("must-repair runs until nothing more is forced", () => {
  const screened = screen(memory("0,0 0,1 0,2 1,3 2,3 4,4", [2, 2]));
  expect(screened.forced).toEqual([0, 13]);
  expect(screened.rest).toMatchObject({ poolSizes: [1, 1], faults: [[4, 14]] });
});

test("a repeated fault forces nothing", () => {
  expect(screen(memory("0,0 0,0", [1, 1])).forced).toEqual([]);
});

test("aborts early on a matching larger than the spares", () => {
  const answer = searchWithFilters(memory("0,0 1,1 2,2", [1, 1]), exhaustive);
  expect(answer).toMatchObject({ status: "infeasible", counters: { earlyAbort: 1, searches: 0 } });
});

test("only perfectly matched faults that are not single reach the second stage", () => {
  const seen = [];
  const answer = searchWithFilters(memory("0,0 0,1 2,2 3,3 3,4 4,3 4,4", [4, 4]), (rest) => {
    seen.push(rest);
    return exhaustive(rest);
  });
  expect(answer.status).toBe("optimal");
  expect(seen).toEqual([memory("3,3 3,4 4,3 4,4", [3, 4])]);
});

test("a dearer repair of the rest can leave the cheap spares to the single faults", () => {
  const cover = memory("0,0 0,1 1,0 1,1 2,2 3,3", [2, 4]);
  cover.lineCosts[10] = cover.lineCosts[11] = 2;
  cover.lineCosts[12] = cover.lineCosts[13] = 9;
  expect(coverCost(cover, searchWithFilters(cover, exhaustive).solution)).toBe(6);
});

test("a repair that a limit keeps from being proved is feasible", () => {
  const cover = memory("0,0 0,1", [2, 2], [5, 1]);
  expect(searchWithFilters(cover, () => ({ status: "timeout" }))).toMatchObject({
    status: "feasible",
    solution: [0],
  });
});

test.each(["0,1,2", "0,1 1,2 2,0"])("faults on lines %s are unsupported", (text) => {
  const faults = text.split(" ").map((fault) => fault.split(",").map(Number));
  expect(searchWithFilters({ ...memory("0,0", [3, 3]), faults }, exhaustive).status).toBe("unsupported");
});

test.each([
  ["an exact search", exhaustive],
  ["a search for any repair", anyRepair],
])("around %s, claims only what brute force confirms", (_, search) => {
  fc.assert(
    fc.property(bipartiteCovers(), (cover) => {
      const answer = searchWithFilters(cover, search);
      const cost = "solution" in answer ? coverCost(cover, answer.solution) : null;
      const least = bruteForceCover(cover);
      if (answer.status === "feasible" && search === anyRepair) expect(cost).not.toBeNull();
      else expect([answer.status, cost]).toEqual([least === null ? "infeasible" : "optimal", least]);
    }),
    { numRuns: 1500 },
  );
});
