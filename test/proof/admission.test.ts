import fc from "fast-check";
import { expect, test } from "vitest";
import { toMinimised } from "../../src/core/problem.ts";
import { findProblem } from "../../src/problems/index.ts";
import { checkCertificate } from "../../src/proof/checker/index.ts";
import { oracles } from "../problems/oracles.ts";
import { checkedSolver } from "../support/methods.ts";

/** Claims a bound so low that it needs no proof, which leaves only the solution to be judged. */
function objectionTo(problem, instance, solution) {
  const { objective } = problem.check(instance, solution);
  const bound = toMinimised(problem, -1e9);
  const claim = {
    format: 2,
    problem: problem.name,
    status: "bounded",
    bound,
    objective,
    solution,
    proof: [],
  };
  const outcome = checkCertificate(problem, instance, claim);
  return outcome.bounded ? undefined : outcome.reason;
}

function withClauses(problem, clausesFor) {
  const encode = (instance) => {
    const { model, ...rest } = problem.encode(instance);
    return { ...rest, model: { ...model, clauses: [...model.clauses, ...clausesFor(rest)] } };
  };
  return { ...problem, encode };
}

test.each(oracles)("$problem.name admits legal solutions, and not once they are shut out", async (oracle) => {
  const { problem, instances } = oracle;
  const names = problem.methods
    .filter(({ name, kind }) => name === "auto" || kind !== "exact")
    .map(({ name }) => name);
  const solvers = await Promise.all(names.map((name) => checkedSolver(problem, name)));
  let admitted = 0;
  for (const instance of fc.sample(instances, 12)) {
    for (const solve of solvers) {
      const { solution } = await solve(instance);
      if (!solution) continue;
      expect(
        objectionTo(problem, instance, solution),
        JSON.stringify({ instance, solution }),
      ).toBeUndefined();
      const strict = withClauses(problem, ({ literalsOf }) => [
        literalsOf(solution).map((literal) => -literal),
      ]);
      expect(objectionTo(strict, instance, solution)).toContain("too strict");
      admitted++;
    }
  }
  expect(admitted).toBeGreaterThan(0);
});

const memory = {
  problem: "memory-repair",
  rows: 3,
  columns: 3,
  spareRows: 3,
  spareColumns: 3,
  faults: [
    [0, 0],
    [0, 1],
  ],
};

test("a too strict encoding passes no false optimum with an empty proof", () => {
  const solution = { rows: [], columns: [0, 1] };
  const claim = { format: 1, problem: memory.problem, status: "optimal", objective: 2, solution, proof: [] };
  expect(
    checkCertificate(
      withClauses(findProblem(memory.problem), () => [[]]),
      memory,
      claim,
    ),
  ).toEqual({
    valid: false,
    reason: "the model does not admit its solution, so the encoding is too strict",
  });
});

test("a model that overcharges the solution is refused", () => {
  const problem = findProblem(memory.problem);
  const overcharging = { ...problem, encode: () => problem.encode({ ...memory, rowCost: 2 }) };
  expect(objectionTo(overcharging, memory, { rows: [0], columns: [] })).toContain("too strict");
});

test("parts that hold no fault may be replaced, and a unit's terms come in any order", () => {
  expect(objectionTo(findProblem(memory.problem), memory, { rows: [2, 0], columns: [2] })).toBeUndefined();
  const banked = {
    problem: "custom-memory",
    address: ["bank", "row", "column"].map((name) => ({ name, size: 2 })),
    spares: [{ name: "line", count: 2, replaces: ["bank", "row"] }],
    faults: [[1, 0, 1]],
  };
  const repairs = [
    { row: 0, bank: 1 },
    { row: 1, bank: 0 },
  ].map((at) => ({ spare: "line", at }));
  expect(objectionTo(findProblem(banked.problem), banked, { repairs })).toBeUndefined();
});
