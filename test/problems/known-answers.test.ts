import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findProblem } from "../../src/problems/index.ts";
import { checkedSolver, exactly } from "../support/methods.ts";

// Each line holds an instance and its optimum, null if infeasible, as found by HiGHS and GLPK or by trying everything.
const folder = new URL("../fixtures/cases/", import.meta.url);

function casesIn(file: string) {
  const lines = readFileSync(new URL(file, folder), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

async function expectOptimum(method: string, { instance, optimum }) {
  const problem = findProblem(instance.problem);
  const solve = await checkedSolver(problem, method);
  expect(await solve(problem.schema.parse(instance)), `${method} on ${instance.name}`).toMatchObject(
    exactly(optimum),
  );
}

test.each(readdirSync(folder))("auto finds the known answers of %s", async (file) => {
  for (const known of casesIn(file)) await expectOptimum("auto", known);
});

describe("landmarks", () => {
  test.each(casesIn("landmarks.jsonl"))("the main backends settle $instance.name", async (known) => {
    for (const method of ["sat", "ilp"]) await expectOptimum(method, known);
  });
});
