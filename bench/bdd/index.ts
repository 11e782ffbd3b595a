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
import { memoryAsCover } from "../../src/problems/memory-repair/as-cover.ts";
import type { MemoryInstance } from "../../src/problems/memory-repair/instance.ts";
import { drawn } from "../papers/experiment.ts";

const ROUNDS = 5;
/** BuDDy sizes its cache only between operations, and starting at 100,000 nodes it thrashes on the larger ones. */
const REPAIR_WORKLOADS = [
  ["40 repair functions of pageb-4", "pageb-4", 40, 100_000],
  ["10 with twice the clusters", "pageb-4:p1=0.000022,spareRows=58,spareColumns=58", 10, 1_000_000],
] as const;

interface Measured {
  readonly solutions?: number;
  readonly nodes?: number;
  readonly seconds: number;
  readonly megabytes: number;
}

function run([program, ...words]: readonly string[], input: string = ""): Measured {
  return JSON.parse(execFileSync(program, words, { input, encoding: "utf8", timeout: 60_000 }));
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
  for (const [workload, generator, count, buddyNodes] of REPAIR_WORKLOADS) {
    const instances = (await drawn(generator, count)) as (NamedInstance & MemoryInstance)[];
    const covers = instances.map((instance) => inOrder(memoryAsCover(instance).cover, "related").cover);
    const numbers = [buddyNodes, covers.length, ...covers.flatMap(asNumbers)].join(" ");
    rows.push(
      race(
        workload,
        () => run(script("run-repair"), JSON.stringify(covers)),
        () => run([buddy], numbers),
      ),
    );
  }
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
