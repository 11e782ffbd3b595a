import fc from "fast-check";
import { expect, test } from "vitest";
import { solveTwoSat } from "../../src/graph/two-sat.ts";
import { findProblem } from "../../src/problems/index.ts";
import { combinations, drawn, subsets, times } from "../support/drawn.ts";
import { checkedSolver, seriesOf } from "../support/methods.ts";

const formulas = (width) =>
  drawn((random) =>
    times(random.below(8 * width), () =>
      times(1 + random.below(width), () => (1 + random.below(6)) * (random.chance(0.5) ? 1 : -1)),
    ),
  );
const satisfies = (values, clauses) =>
  clauses.every((clause) => clause.some((literal) => values[Math.abs(literal)] === Number(literal > 0)));
const isSatisfiable = (clauses) =>
  [...combinations(times(7, () => [0, 1]))].some((values) => satisfies(values, clauses));

async function isRepairable(spec: string, text: string) {
  const instance = (await seriesOf(spec, 1, text))(1);
  const problem = findProblem(instance.problem);
  return (await (await checkedSolver(problem, "auto"))(problem.schema.parse(instance))).status === "optimal";
}

test("2SAT agrees with brute force", () => {
  for (const clauses of fc.sample(formulas(2), 300)) {
    const values = solveTwoSat(6, clauses);
    expect(values !== null && satisfies(values, clauses)).toBe(isSatisfiable(clauses));
  }
});

test("2SAT follows a chain of 100,000 implications", () => {
  const chain = times(100_000, (index) => [-(index + 1), index + 2]);
  expect(solveTwoSat(100_001, [...chain, [1], [-100_001]])).toBeNull();
});

test("a formula is satisfiable just when its instance has a safe matching", async () => {
  for (const clauses of fc.sample(formulas(3), 60)) {
    const text = `c a comment\np cnf 6 ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}%\n0\n`;
    expect(await isRepairable("cnf-to-safe-matching:file=f", text)).toBe(isSatisfiable(clauses));
  }
});

test("a graph has a vertex cover of size k just when its instance is repairable", async () => {
  const graphs = drawn((random) => ({
    k: random.below(5),
    edges: times(random.below(10), () => random.sample(6, 2)),
  }));
  for (const { k, edges } of fc.sample(graphs, 60)) {
    const hasCover = [...subsets([0, 1, 2, 3, 4, 5], k)].some((cover) =>
      edges.every((ends) => ends.some((end) => cover.includes(end))),
    );
    const text = edges.map((ends) => ends.join(" ")).join("\n");
    expect(await isRepairable(`vertex-cover-to-disjoint-covers:file=f,k=${k}`, text)).toBe(hasCover);
  }
});

test.each([
  ["cnf-to-safe-matching", "p cnf 2 1\n1 3 0", "f: line 2: variable 3 is beyond the 2 declared"],
  ["cnf-to-safe-matching", "p cnf 2 2\n1 2 0", "f: line 1: it declares 2 clauses, but the file has 1"],
  ["cnf-to-safe-matching", "p cnf 2 1\n1 2", "does not end in 0"],
  ["vertex-cover-to-disjoint-covers", "p edge 3 1\ne 1 x", 'f: line 2: expected a whole number, found "x"'],
  ["vertex-cover-to-disjoint-covers", "2 2", "an edge to itself"],
])("%s refuses %j", async (name, text, message) => {
  await expect(seriesOf(`${name}:file=f`, 1, text)).rejects.toThrow(message);
});
