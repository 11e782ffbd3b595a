/**
 * `auto` beside glpk.js, instance by instance in one process, both warm.
 *
 *   npm run -s bench:auto -- [--also METHOD]... [--time-limit SECONDS] SUITE...
 *
 * `auto` is timed from instance to solution. The peer is timed on its solve alone, which favours it.
 * The script runs bundled, like the package: a TypeScript loader names each closure as it is made, which slows ours alone.
 */
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { type Answer, mapAnswer } from "../src/core/answer.ts";
import type { NamedInstance } from "../src/core/problem.ts";
import { defaultSettings } from "../src/core/settings.ts";
import { readInstances } from "../src/input/index.ts";
import { findProblem } from "../src/problems/index.ts";
import { prepareGlpk } from "./glpk.ts";

const WARM_UP_MILLISECONDS = 1500;
const SAMPLE_MILLISECONDS = 10;

type Run = () => Answer<unknown> | Promise<Answer<unknown>>;

interface Contender {
  readonly name: string;
  readonly runs: readonly Run[];
  readonly milliseconds: number[];
  unsettled: number;
}

const { values: options, positionals: suites } = parseArgs({
  allowPositionals: true,
  options: {
    also: { type: "string", multiple: true, default: [] },
    "time-limit": { type: "string", default: "60" },
  },
});
const timeLimit = Number(options["time-limit"]);

async function methodRuns(name: string, instances: readonly NamedInstance[]): Promise<Run[]> {
  const method = findProblem(instances[0].problem).methods.find((candidate) => candidate.name === name);
  if (!method) throw new Error(`${instances[0].problem} has no method ${name}`);
  const solve = await method.load(defaultSettings(method));
  return instances.map(
    (instance): Run =>
      () =>
        solve(instance, { deadline: performance.now() + timeLimit * 1000 }),
  );
}

function glpkRun(instance: NamedInstance): Run {
  const { model, decode } = findProblem(instance.problem).encode(instance);
  const solve = prepareGlpk(model, timeLimit);
  return (): Answer<unknown> => mapAnswer(solve(), decode);
}

async function warmUp({ runs }: Contender): Promise<void> {
  const end = performance.now() + WARM_UP_MILLISECONDS;
  for (let index = 0; performance.now() < end; index++) await runs[index % runs.length]();
}

/** Repeats a quick run until the clock can tell its time. */
async function measure(run: Run): Promise<{ answer: Answer<unknown>; milliseconds: number }> {
  const started = performance.now();
  for (let repeats = 1; ; repeats++) {
    const answer = await run();
    const elapsed = performance.now() - started;
    if (elapsed >= SAMPLE_MILLISECONDS) return { answer, milliseconds: elapsed / repeats };
  }
}

/** The proved outcome, if there is one. Throws on an illegal solution. */
function provedOutcome(instance: NamedInstance, answer: Answer<unknown>): number | "infeasible" | undefined {
  if (!("solution" in answer)) return answer.status === "infeasible" ? "infeasible" : undefined;
  const verdict = findProblem(instance.problem).check(instance, answer.solution);
  if (!verdict.legal) throw new Error(`${instance.name}: ${verdict.reason}`);
  return answer.status === "optimal" ? verdict.objective : undefined;
}

async function race(instances: readonly NamedInstance[], contenders: readonly Contender[]): Promise<void> {
  for (const contender of contenders) await warmUp(contender);
  for (const [index, instance] of instances.entries()) {
    const outcomes = new Set<number | "infeasible">();
    for (const contender of contenders) {
      const { answer, milliseconds } = await measure(contender.runs[index]);
      const outcome = provedOutcome(instance, answer);
      contender.milliseconds.push(milliseconds);
      if (outcome === undefined) contender.unsettled++;
      else outcomes.add(outcome);
    }
    if (outcomes.size > 1) throw new Error(`${instance.name}: answers differ: ${[...outcomes].join(", ")}`);
  }
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const rounded = (value: number): number => Number(value.toPrecision(3));

function summarise(contender: Contender, ours: Contender): Record<string, number | string> {
  const logRatios = contender.milliseconds.map((time, index) => Math.log(time / ours.milliseconds[index]));
  return {
    method: contender.name,
    "not proved": contender.unsettled,
    "total ms": rounded(sum(contender.milliseconds)),
    "time / auto, geometric mean": rounded(Math.exp(sum(logRatios) / logRatios.length)),
    "time / auto, total": rounded(sum(contender.milliseconds) / sum(ours.milliseconds)),
  };
}

const contender = (name: string, runs: readonly Run[]): Contender => ({
  name,
  runs,
  milliseconds: [],
  unsettled: 0,
});

if (suites.length === 0)
  throw new Error("Name at least one suite, such as instances/memory-repair/starter.jsonl.");
for (const suite of suites) {
  const instances = await readInstances([suite]);
  const contenders = [
    contender("auto", await methodRuns("auto", instances)),
    contender("glpk.js", instances.map(glpkRun)),
  ];
  for (const name of options.also) contenders.push(contender(name, await methodRuns(name, instances)));
  await race(instances, contenders);
  console.log(`${basename(suite)}: ${instances.length} instances`);
  console.table(contenders.map((each) => summarise(each, contenders[0])));
}
