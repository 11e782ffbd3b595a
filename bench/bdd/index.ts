// The BDD engine beside native BuDDy, in turn. It needs cc and Debian's libbdd-dev.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Cover } from "../../encodings/cover.ts";
import { bottomUp } from "../../src/backends/bdd-search.ts";
import { median, range } from "../../src/core/numbers.ts";
import type { NamedInstance } from "../../src/core/problem.ts";
import { inOrder } from "../../src/cover/pageb/second-stage.ts";
import { sharedSparesAsCover } from "../../src/problems/shared-spares/as-cover.ts";
import type { SharedSparesInstance } from "../../src/problems/shared-spares/instance.ts";
import { drawn } from "../papers/experiment.ts";

const ROUNDS = 5;

interface Measured {
  readonly solutions?: number;
  readonly nodes?: number;
  readonly seconds: number;
  readonly megabytes: number;
}

function run([program, ...words]: readonly string[], input: string = ""): Measured {
  return JSON.parse(execFileSync(program, words, { input, encoding: "utf8" }));
}

function race(workload: string, ours: () => Measured, theirs: () => Measured): Record<string, unknown> {
  const rounds = range(ROUNDS).map(() => [ours(), theirs()]);
  const answers = new Set(rounds.flat().map(({ solutions, nodes }) => solutions ?? nodes));
  if (answers.size > 1) throw new Error(`${workload}: the answers differ: ${[...answers].join(", ")}`);
  const typical = (measure: (round: Measured[]) => number): number =>
    Number(median(rounds.map(measure)).toPrecision(3));
  return {
    workload,
    "our seconds": typical((round) => round[0].seconds),
    "BuDDy's": typical((round) => round[1].seconds),
    "its time / ours": typical((round) => round[1].seconds / round[0].seconds),
    "our MB": typical((round) => round[0].megabytes),
    "its MB": typical((round) => round[1].megabytes),
  };
}

function asNumbers({ linePools, faults, poolSizes }: Cover): number[] {
  return [
    linePools.length,
    ...linePools,
    faults.length,
    ...bottomUp(faults, (fault) => fault).flat(),
    poolSizes.length,
    ...poolSizes,
  ];
}

const folder = mkdtempSync(join(tmpdir(), "sparebench-"));
try {
  const buddy = join(folder, "buddy");
  execFileSync("cc", ["-O2", "-o", buddy, "bench/bdd/buddy.c", "-lbdd"]);
  const script = (name: string): string[] => [process.execPath, "--import", "tsx", `bench/bdd/${name}.ts`];
  const rows = ["10", "11"].map((size) =>
    race(
      `${size} queens`,
      () => run([...script("run-queens"), size]),
      () => run([buddy, size]),
    ),
  );
  const instances = (await drawn("lin-2004-12", 12)) as (NamedInstance & SharedSparesInstance)[];
  const covers = instances.map((instance) => inOrder(sharedSparesAsCover(instance).cover, "related").cover);
  const numbers = [covers.length, ...covers.flatMap(asNumbers)].join(" ");
  rows.push(
    race(
      "12 repair functions",
      () => run(script("run-repair"), JSON.stringify(covers)),
      () => run([buddy], numbers),
    ),
  );
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
