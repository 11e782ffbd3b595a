import { expect, test } from "vitest";
import { compare, InputError, solve } from "../src/index.ts";
import { repairable, unrepairable } from "./support/arrays.ts";

test.each([{}, { timeLimit: Infinity }])("solve with %o gives the checked optimum", async (options) => {
  expect(await solve(repairable, options)).toMatchObject({
    instance: "good",
    method: "auto",
    status: "optimal",
    objective: 2,
    solution: { rows: [0], columns: [3] },
  });
});

test("compare keeps apart two instances of one name", async () => {
  const comparison = await compare([repairable, { ...unrepairable, name: "good" }], { methods: ["auto"] });
  expect(comparison).toMatchObject({
    results: [{ status: "optimal" }, { status: "infeasible" }],
    summaries: [{ instances: 2, repairable: 1 }],
    contradictions: [],
  });
});

test("an aborted signal rejects with its reason", async () => {
  await expect(solve(repairable, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
});

test.each([
  [() => solve({ ...repairable, rows: 1 }), "faults"],
  [() => solve(repairable, { timelimit: 1 }), 'Did you mean "timeLimit"?'],
  [() => solve(repairable, { timeLimit: Number.NaN }), "above 0"],
  [() => compare([repairable, null]), "instances[1]"],
  [() => compare(repairable), "must be a list"],
  [() => compare([repairable], { methods: "auto" }), "list of method names"],
  [() => compare([repairable], { methods: [] }), "empty"],
  [() => compare([repairable], { jobs: 0 }), "jobs must be"],
])("bad call %# is an InputError", async (call, message) => {
  const error = await call().catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
