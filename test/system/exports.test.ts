import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportInstance } from "../../src/export/index.ts";
import { oracles } from "../problems/oracles.ts";
import { scratchFolder } from "../support/scratch.ts";

function run(program: string, text: string, args = (path) => [path]) {
  const path = join(scratchFolder(), "model");
  writeFileSync(path, text);
  const { error, status, stdout, stderr } = spawnSync(program, args(path), { encoding: "utf8" });
  if (error) throw error;
  return { status, output: stdout + stderr, path };
}

/** Follows the comment that ties the file's objective to the instance's. */
function instanceObjective(text: string, value: number) {
  const added = text.match(/objective plus (-?\d+)\./);
  return added ? value + Number(added[1]) : Number(text.match(/is (-?\d+) minus this file/)[1]) - value;
}

function byClasp(text: string) {
  const { output } = run("clasp", text);
  if (/^s UNSATISFIABLE/m.test(output)) return null;
  expect(output).toMatch(/^s (OPTIMUM FOUND|SATISFIABLE)/m);
  return instanceObjective(text, Number([...output.matchAll(/^o (-?\d+)/gm)].at(-1)?.[1] ?? 0));
}

function byGlpsol(text: string) {
  const { path, status } = run("glpsol", text, (file) => ["--lp", file, "--output", `${file}.out`]);
  expect(status).toBe(0);
  const report = readFileSync(`${path}.out`, "utf8");
  if (/Status: +INTEGER EMPTY/.test(report)) return null;
  expect(report).toMatch(/Status: +INTEGER OPTIMAL/);
  return instanceObjective(text, Number(report.match(/cost = (\S+)/)[1]));
}

describe.each(oracles)("$problem.name", ({ problem, instances, bruteForce }) => {
  const samples = fc
    .sample(instances, 25)
    .map((each) => ({ instance: { ...each, name: "sample" }, optimum: bruteForce(each) }));

  test.each([
    ["lp", byGlpsol],
    ["opb", byClasp],
    ["wcnf", byClasp],
  ])("another solver finds the optimum from %s", (format, solve) => {
    for (const { instance, optimum } of samples) {
      const text = exportInstance(instance, format);
      expect(solve(text), text).toBe(optimum);
    }
  });

  test("cadical reaches the optimum and nothing better", () => {
    const isSatisfiable = (instance, bound) =>
      ({ 10: true, 20: false })[run("cadical", exportInstance(instance, "cnf", bound)).status];
    for (const { instance, optimum } of samples) {
      expect(isSatisfiable(instance, optimum ?? undefined)).toBe(optimum !== null);
      if (optimum !== null)
        expect(isSatisfiable(instance, optimum + (problem.sense === "minimise" ? -1 : 1))).toBe(false);
    }
  });
});
