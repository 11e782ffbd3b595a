import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseJsonLines, sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

function clausesIn(path: string): number[][] {
  const lines = readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => /^[-\d]/.test(line));
  return lines.map((line) => line.trim().split(" ").slice(0, -1).map(Number));
}

/** Reverse unit propagation: denying the lemma must lead to a conflict. */
function follows(clauses: number[][], lemma: number[]): boolean {
  const falsified = new Set(lemma);
  for (let size = -1; size < falsified.size; ) {
    size = falsified.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !falsified.has(literal));
      if (open.length === 0) return true;
      if (open.length === 1) falsified.add(-open[0]);
    }
  }
  return false;
}

test("the DRAT proofs of Debian's cadical refute their formulas", () => {
  const out = scratchFolder();
  const input = ["uniform:rows=8,columns=8,faults=15,spareRows=3,spareColumns=3", "paths-uniform"]
    .map((spec) => sparebench(["generate", spec, "--count", "8"]).stdout)
    .join("");
  const lines = parseJsonLines(
    sparebench(["prove", "-", "--drat", "--out", out, "--json"], { input }).stdout,
  );
  expect(new Set(lines.map(({ status }) => status))).toEqual(new Set(["optimal", "infeasible"]));
  let lemmas = 0;
  for (const { drat } of lines) {
    const clauses = clausesIn(drat.replace(/drat$/, "cnf"));
    for (const lemma of [...clausesIn(drat), []]) {
      expect(follows(clauses, lemma)).toBe(true);
      clauses.push(lemma);
      lemmas++;
    }
  }
  expect(lemmas).toBeGreaterThan(100);
});
