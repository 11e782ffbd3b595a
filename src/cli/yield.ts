import { existsSync } from "node:fs";
import { Command, type Option } from "commander";
import { InputError } from "../core/input-error.ts";
import { splitSpec } from "../core/spec.ts";
import { type Prices, parsePrices } from "../yield/area.ts";
import type { Population } from "../yield/population.ts";
import { parseSweep, pointsOf, type Sweep } from "../yield/sweep.ts";
import { FAILED, interruptibly } from "./exit.ts";
import { architectureOf, SIZE_FLAGS, withSizeFlags } from "./generator-flags.ts";
import { addInputOptions, type InputOptions, readInputs } from "./input-options.ts";
import { note, print } from "./output.ts";
import { startProgress } from "./progress.ts";
import { writeFolderReport } from "./report.ts";
import {
  addPoolOptions,
  collect,
  type PoolFlags,
  parseCount,
  parseMethods,
  parseSeed,
  wholeOption,
} from "./run-options.ts";

interface Options extends InputOptions, PoolFlags {
  readonly sweep?: readonly string[];
  readonly methods?: readonly string[];
  readonly count: number;
  readonly seed: number;
  readonly target?: number;
  readonly area?: Prices;
  readonly precision?: number;
  readonly perChip?: number;
  readonly spareDefects?: boolean;
  readonly population?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

const EXAMPLES = `
Examples:
  sparebench yield uniform --sweep faults=8..14 --methods repair-most,esp
  sparebench yield negative-binomial:faults=6 --target 99%
  sparebench yield defects:faults=14 --architecture sample:local-and-global --sweep global=0..4 --target 99%
  sparebench yield faults.csv --group-by die --population 500 --sweep spareRows=0..4 --sweep spareColumns=0..4 --target 99%`;

export function addYield(program: Command): void {
  const command = program
    .command("yield")
    .description("measure repair rate and yield over a fault model or your own arrays")
    .argument("<source...>", "a generator, as for `generate`, or files")
    .option(
      "--sweep <key=values>",
      "a generator's parameter or spares, as in faults=0..20:2 or spares=2,4,8",
      collect,
    )
    .option("--methods <a,b>", "methods to show beside the exact optimum", parseMethods)
    .option(
      "--target <yield>",
      "find the least design that reaches this, as in 99% or 0.99",
      shareOption("--target", "a yield such as 99% or 0.99"),
    )
    .option(
      "--area <key=n,...>",
      "the area of one spare of each kind, as in spareRows=1,spareColumns=2",
      parsePrices,
    )
    .option(
      "--precision <share>",
      "draw until the interval of the loss is this narrow beside the loss, as in 2%",
      shareOption("--precision", "a share such as 2% or 0.02"),
    )
    .option(
      "--per-chip <n>",
      "give the yield of a chip with N such memories too, and aim --target at it",
      wholeOption("--per-chip", 1),
    )
    .option("--spare-defects", "let defects also land on the spares, by their area, and kill them")
    .option(
      "--count <n>",
      "arrays to draw at each point; with --precision the most, by default a million",
      parseCount,
      10_000,
    )
    .option("--seed <s>", "the same seed gives the same arrays", parseSeed, 1)
    .option(
      "--population <n>",
      "arrays tested in all, where a log omits those without faults",
      wholeOption("--population", 1),
    )
    .option("--out <folder>", "write yield.json, and report.html with the curves")
    .option("--force", "replace those files if they exist")
    .option("--json", "print one line for each point and method");
  addInputOptions(addPoolOptions(command)).addHelpText("after", EXAMPLES).action(measure);
}

const MOST_DRAWS_FOR_PRECISION = 1_000_000;

function shareOption(flag: string, expected: string): (text: string) => number {
  return (text: string): number => {
    const share = text.endsWith("%") ? Number(`${text.slice(0, -1)}e-2`) : Number(text);
    if (share > 0 && share <= 1) return share;
    throw new InputError(`${flag} must be ${expected}, not "${text}".`);
  };
}

function namesGenerator([first, ...others]: readonly string[]): boolean {
  return (
    others.length === 0 &&
    first !== "-" &&
    !first.startsWith("sample:") &&
    !existsSync(first) &&
    !/[./]/.test(splitSpec(first).name)
  );
}

function refuseGiven(command: Command, isOutOfPlace: (option: Option) => boolean, cause: string): void {
  const given = command.options.find(
    (option) => command.getOptionValueSource(option.attributeName()) === "cli" && isOutOfPlace(option),
  );
  if (given) throw new InputError(`${given.long} ${cause}`);
}

async function fromGenerator(spec: string, options: Options, command: Command): Promise<Population> {
  if (options.population !== undefined)
    throw new InputError("--population is for a log. For a generator, give --count.");
  const { generatedPopulation } = await import("../yield/population.ts");
  const { seed, precision } = options;
  const isOpenEnded = precision !== undefined && command.getOptionValueSource("count") === "default";
  const count = isOpenEnded ? MOST_DRAWS_FOR_PRECISION : options.count;
  const architecture = await architectureOf(options);
  const population = await generatedPopulation(withSizeFlags(spec, options), count, seed, architecture);
  const forFiles = addInputOptions(new Command()).options.map(({ long }) => long);
  refuseGiven(
    command,
    (option) =>
      forFiles.includes(option.long) &&
      !(option.attributeName() in SIZE_FLAGS) &&
      !(architecture && (option.long === "--architecture" || option.long === "--set")) &&
      !(option.long === "--problem" && options.problem === population.problem.name),
    "is for files. A generator has its own problem and parameters: see `sparebench generate --list`.",
  );
  const changes = Object.entries(options.set ?? {}).map(
    ([key, value]) => `, ${key}=${JSON.stringify(value)}`,
  );
  return architecture
    ? { ...population, name: `${population.name} in ${options.architecture}${changes.join("")}` }
    : population;
}

async function fromFiles(
  sources: string[],
  sweeps: readonly Sweep[],
  options: Options,
  command: Command,
): Promise<Population> {
  refuseGiven(
    command,
    ({ long }) => long === "--count" || long === "--seed",
    "is for a generator. Files are used whole.",
  );
  // A log need not be given the spares that the sweep is about to set.
  const keys = sweeps.map(({ key }) => key);
  const setsAll = keys.includes("spares") || (options.target !== undefined && keys.length === 0);
  const swept = ["spareRows", "spareColumns"].filter((key) => setsAll || keys.includes(key));
  const instances = await readInputs(sources, {
    ...options,
    defaults: options.architecture ? {} : Object.fromEntries(swept.map((key) => [key, 0])),
  });
  if (options.groupBy && options.population === undefined)
    note(
      "note: a log omits the arrays without faults, so the yield is too low. Give --population N, the arrays tested in all.",
    );
  const { givenPopulation } = await import("../yield/population.ts");
  return givenPopulation(sources.join(", "), instances, options.population);
}

/** By a flag, by --set or as a generator's parameter. */
function fieldsSet(sources: readonly string[], options: Options): string[] {
  const assignments =
    namesGenerator(sources) && !options.architecture ? splitSpec(sources[0]).assignments : [];
  return [
    ...Object.keys(SIZE_FLAGS).filter((key) => key in options),
    ...Object.keys(options.set ?? {}),
    ...assignments.map((assignment) => assignment.split("=")[0].trim()),
  ];
}

async function measure(sources: string[], options: Options, command: Command): Promise<void> {
  const { measureStudy, studyOf } = await import("../yield/study.ts");
  const { yieldMethods } = await import("../yield/measure.ts");
  const { formatYield } = await import("../report/yield-text.ts");
  const sweeps = (options.sweep ?? []).map(parseSweep);
  const population = namesGenerator(sources)
    ? await fromGenerator(sources[0], options, command)
    : await fromFiles(sources, sweeps, options, command);
  const target =
    options.target === undefined ? undefined : { yield: options.target, held: fieldsSet(sources, options) };
  const methods = yieldMethods(population, options.methods ?? []);
  const { requireRoomForStudy, writeStudy } = await import("../store/stored-yield.ts");
  if (options.out !== undefined) requireRoomForStudy(options.out, options.force ?? false);
  const progress = startProgress(population.size * pointsOf(sweeps).length * methods.length, "solves");
  const findings = await interruptibly((signal) =>
    measureStudy(population, sweeps, target, {
      ...options,
      methods,
      signal,
      onProgress: progress.advance,
    }),
  ).finally(progress.stop);
  const study = studyOf(findings);
  if (!options.json) print(formatYield(study));
  else
    for (const line of [...study.rows, ...(study.target ? [{ target: study.target }] : [])])
      print(JSON.stringify(line));
  if (options.out !== undefined) {
    writeStudy(options.out, study, process.argv.slice(2), options.jobs);
    await writeFolderReport(options.out, { runs: [], studies: [study] });
  }
  for (const method of methods) {
    const failed = study.rows.find((row) => row.method === method && row.errors > 0);
    if (!failed) continue;
    note(`error: ${method} failed on ${failed.firstError}`);
    process.exitCode = FAILED;
  }
}
