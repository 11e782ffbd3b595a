import { join } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../core/input-error.ts";
import type { NamedInstance } from "../core/problem.ts";
import type { Result } from "../core/result.ts";
import { counted } from "../core/words.ts";
import type { Shard } from "../store/manifest.ts";
import { FAILED, interruptibly } from "./exit.ts";
import { addInputOptions, type InputOptions, readInputs } from "./input-options.ts";
import { note, print } from "./output.ts";
import { startProgress } from "./progress.ts";
import { writeFolderReport } from "./report.ts";
import { addPoolOptions, collect, type PoolFlags, parseMethods, wholeOption } from "./run-options.ts";

interface Options extends InputOptions, PoolFlags {
  readonly methods?: readonly string[];
  readonly out: string;
  readonly repeat?: number;
  readonly fresh?: boolean;
  readonly shard?: Shard;
  readonly slurm?: number;
  readonly sbatch?: readonly string[];
  readonly wait?: boolean;
}

const SAMPLE = "sample:memory-repair";
const MOST_PARTS = 100_000;

const EXAMPLES = `
Examples:
  sparebench compare arrays.jsonl
  sparebench compare arrays/ --methods auto,repair-most,./mine.mjs --time-limit 2 --out run-1
  sparebench compare arrays/ --slurm 50 --sbatch=--partition=short --out run-2`;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("run several methods on the same arrays and measure each against the optimum")
    .argument("[input...]", "files, folders, or - for standard input (default: a sample suite of memories)")
    .option(
      "--methods <a,b>",
      "each a name, name:key=value,key=value, module.js or exec:COMMAND (default: all)",
      parseMethods,
    )
    .option(
      "--out <folder>",
      "for results.jsonl and report.html; a run in it is resumed",
      "sparebench-results",
    )
    .option(
      "--repeat <n>",
      "run each exactly this often, and take the median time (default: repeat quick solves until the times settle)",
      wholeOption("--repeat", 1, 1000),
    )
    .option("--fresh", "make every result again");
  addPoolOptions(command)
    .option("--shard <k/n>", "run only part K of N, into FOLDER/part-K-of-N", parseShard)
    .addOption(
      new Option("--slurm <n>", "submit N parts as a Slurm job array")
        .argParser(wholeOption("--slurm", 1, MOST_PARTS))
        .conflicts("shard"),
    )
    .option("--sbatch <option>", "pass an option on to sbatch, as in --sbatch=--time=60", collect)
    .option("--wait", "with --slurm, wait for the job and write its report");
  addInputOptions(command).addHelpText("after", EXAMPLES).action(compare);
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count && count <= MOST_PARTS) return { index, count };
  throw new InputError(`--shard must be K/N with K from 1 to N, as in 2/8, not "${text}".`);
}

async function summarise(results: readonly Result[]): Promise<void> {
  const { withFindings } = await import("../experiment/compare.ts");
  const { formatComparison } = await import("../report/compare-text.ts");
  const { describeFailures } = await import("../report/errors-text.ts");
  const comparison = withFindings(results);
  const failures = describeFailures(comparison);
  if (failures.length > 0) process.exitCode = FAILED;
  print(formatComparison(comparison.summaries));
  for (const line of failures) note(`error: ${line}`);
}

async function submit(
  instances: readonly NamedInstance[],
  methods: readonly string[],
  parts: number,
  options: Options,
): Promise<void> {
  const { out, timeLimit, memoryLimit, repeat, fresh, jobs, sbatch = [], wait = false } = options;
  const { submitToSlurm } = await import("../store/slurm.ts");
  const flags = [
    ...methods.map((method) => `--methods=${method}`),
    `--time-limit=${timeLimit}`,
    ...(repeat ? [`--repeat=${repeat}`] : []),
    ...(memoryLimit ? [`--memory-limit=${memoryLimit}`] : []),
    ...(fresh ? ["--fresh"] : []),
  ];
  const program = [process.execPath, process.argv[1]];
  const { id, hasFailed } = submitToSlurm(instances, {
    folder: out,
    parts,
    program,
    options: flags,
    jobs,
    sbatchOptions: sbatch,
    wait,
  });
  if (!wait)
    return note(
      `Submitted job ${id} in ${counted(parts, "part")}. When it ends, run: sparebench report ${out}`,
    );
  if (hasFailed) {
    note(`error: a part of job ${id} failed. Its log is in ${join(out, "slurm")}.`);
    process.exitCode = FAILED;
  }
  const { loadStored, missingFrom } = await import("../store/load.ts");
  const { mergeRuns } = await import("../report/merge.ts");
  const stored = await loadStored([out]);
  for (const warning of missingFrom(stored.runs)) note(`warning: ${warning}`);
  await summarise(mergeRuns(stored.runs).entries);
  await writeFolderReport(out, stored);
}

async function compare(inputs: string[], options: Options): Promise<void> {
  const { completeRun, planRun } = await import("../store/stored-comparison.ts");
  const { openRunFolder } = await import("../store/run-folder.ts");
  const { partFolder, RUN_FILES } = await import("../store/manifest.ts");
  const { out, shard, slurm, timeLimit, fresh = false } = options;
  if (slurm === undefined && (options.wait || options.sbatch))
    throw new InputError("--wait and --sbatch need --slurm N.");
  if (inputs.length === 0) note(`note: no input was named, so this runs on ${SAMPLE}`);
  const instances = await readInputs(inputs.length > 0 ? inputs : [SAMPLE], options);
  const { tasks, manifest } = planRun(instances, options, process.argv.slice(2));
  if (slurm !== undefined) return submit(instances, manifest.methods, slurm, options);

  const name = shard ? partFolder(out, shard) : out;
  const folder = await openRunFolder(name, tasks, manifest, fresh);
  try {
    const { done, superseded } = folder;
    if (superseded > 0)
      note(
        `note: ${counted(superseded, "earlier result")} no longer fit this run, and moved to ${join(name, RUN_FILES.superseded)}`,
      );
    if (done.size > 0)
      note(
        `Resuming: ${done.size} of ${counted(tasks.length, "result")} are there already. --fresh makes them again.`,
      );
    if (done.size < tasks.length)
      note(
        `Writing ${counted(tasks.length - done.size, "result")} to ${join(name, RUN_FILES.results)}, with a limit of ${timeLimit} s for each.`,
      );
    const progress = startProgress(tasks.length, "results", done.size);
    const results = await interruptibly((signal) =>
      completeRun(tasks, folder, { ...options, signal }, progress.advance),
    ).finally(progress.stop);
    await summarise(results);
    if (!shard)
      await writeFolderReport(name, { runs: [{ name, manifest, instances, results }], studies: [] });
  } finally {
    folder.close();
  }
}
