/** The standard route: a CNF of "strictly better than this", refuted by an installed CaDiCaL. */
import { spawnSync } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { InputError } from "../core/input-error.ts";
import { type NamedInstance, toMinimised } from "../core/problem.ts";
import { exportInstance } from "../export/index.ts";
import { writeWhole } from "../output/files.ts";
import { findProblem } from "../problems/index.ts";

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];

export const DRAT_ENDINGS: readonly string[] = [".cnf", ".drat"];

export function requireCadical(): void {
  if (spawnSync("cadical", ["--version"]).error)
    throw new InputError(
      "--drat needs the SAT solver cadical on the PATH. On Debian, install the package cadical.",
    );
}

/** Writes STEM.cnf, and STEM.drat only if the refutation is complete. A null objective claims that there is no solution. */
export function writeDrat(
  instance: NamedInstance,
  objective: number | null,
  stem: string,
  timeLimit: number,
): "refuted" | "satisfiable" | "unfinished" {
  const problem = findProblem(instance.problem);
  const [formula, proof] = DRAT_ENDINGS.map((ending) => stem + ending);
  const draft = `${proof}.${process.pid}.part`;
  const better = objective === null ? undefined : toMinimised(problem, toMinimised(problem, objective) - 1);
  rmSync(proof, { force: true });
  writeWhole(formula, exportInstance(instance, "cnf", better));
  const limit = timeLimit < Infinity ? ["-t", String(Math.ceil(timeLimit))] : [];
  const { status } = spawnSync("cadical", ["-q", "-n", "--no-binary", ...limit, formula, draft], {
    stdio: "ignore",
  });
  if (status === UNSATISFIABLE) renameSync(draft, proof);
  rmSync(draft, { force: true });
  return status === UNSATISFIABLE ? "refuted" : status === SATISFIABLE ? "satisfiable" : "unfinished";
}
