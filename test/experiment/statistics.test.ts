import { expect, test } from "vitest";
import { summarise } from "../../src/experiment/statistics.ts";
import { toyResult as result } from "../support/toy-problem.ts";

test("gaps are taken against proved optima alone", () => {
  const { summaries, contradictions } = summarise(
    [
      ...[result("a", "exact", "optimal", 4), result("a", "guess", "feasible", 5, 1)],
      ...[result("b", "exact", "optimal", 2), result("b", "guess", "feasible", 2, 2)],
      ...[result("c", "exact", "optimal", 3), result("c", "guess", "gave-up", null, 3)],
      ...[result("d", "exact", "infeasible"), result("d", "guess", "gave-up", null, 4)],
      ...[result("e", "exact", "feasible", 1), result("e", "guess", "feasible", 9, 5)],
      ...[result("f", "exact", "timeout"), result("f", "guess", "gave-up", null, 60)],
    ],
    () => "minimise",
  );
  expect(contradictions).toEqual([]);
  expect(summaries).toMatchObject([{ instances: 6, repairable: 4, undecided: 1, unproved: 1 }]);
  expect(summaries[0].methods[1]).toMatchObject({
    repaired: 3,
    measured: 2,
    optimal: 1,
    meanGap: { absolute: 0.5, relative: 0.125 },
    worstGap: { absolute: 1, relative: 0.25 },
    totalSeconds: 75,
    medianSeconds: 3.5,
  });
});

test.each([
  ["maximise", 8, 6, { absolute: 2, relative: 0.25 }],
  ["minimise", 0, 2, { absolute: 2, relative: null }],
  ["minimise", 0, 0, { absolute: 0, relative: 0 }],
])("to %s, with optimum %i, %i has the right gap", (sense, optimum, found, gap) => {
  const results = [result("a", "exact", "optimal", optimum), result("a", "guess", "feasible", found)];
  expect(summarise(results, () => sense).summaries[0].methods[1].worstGap).toEqual(gap);
});

test.each([
  ["minimise", ["optimal", 5], ["optimal", 4]],
  ["minimise", ["optimal", 5], ["feasible", 4]],
  ["maximise", ["optimal", 4], ["feasible", 5]],
  ["minimise", ["infeasible", null], ["feasible", 0]],
])("to %s, %j is contradicted by %j", (sense, wrong, witness) => {
  const results = [result("a", "wrong", ...wrong), result("a", "witness", ...witness)];
  for (const order of [results, results.toReversed()]) {
    const { summaries, contradictions } = summarise(order, () => sense);
    expect(contradictions).toMatchObject([{ instance: "a", methods: ["wrong", "witness"] }]);
    expect(summaries[0]).toMatchObject({ unproved: 1, methods: [{ measured: 0 }, { measured: 0 }] });
  }
});
