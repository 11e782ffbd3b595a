import { missingFlags } from "../backends/web-assembly.ts";
import type { NamedInstance } from "../core/problem.ts";
import type { Result } from "../core/result.ts";
import { loadProblem } from "../problems/catalogue.ts";
import { type Choice, chooseMethod } from "./method-spec.ts";
import type { PoolSettings } from "./pool.ts";
import { type LoadedMethod, loadMethod, runMethod } from "./run-method.ts";

export interface SolveOptions {
  /** A method's name, with any parameters, as in `pageb:order=natural`. The default is `auto`. */
  readonly method?: string;
  /** In seconds. The default is no limit. */
  readonly timeLimit?: number;
  /** Ends the work and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

type Listener = (result: Result) => void;

/** Runs one method on every instance and reports the results in the instances' order. */
export async function solveAll(
  instances: readonly NamedInstance[],
  options: SolveOptions & Pick<PoolSettings, "jobs" | "memoryLimit" | "onPrint">,
  onResult: Listener,
): Promise<void> {
  const { method = "auto", timeLimit, signal, jobs, memoryLimit, onPrint } = options;
  const choices: Record<string, Choice> = {};
  for (const { problem } of instances) choices[problem] ??= chooseMethod(await loadProblem(problem), method);
  // Only another process can stop a solver that never yields. With nothing to stop it for, save the start-up.
  const isOurs = Object.values(choices).every(({ isOwn }) => !isOwn);
  const isUnlimited = [timeLimit, memoryLimit, signal].every((limit) => limit === undefined);
  if (isOurs && isUnlimited && missingFlags().length === 0) return solveHere(instances, choices, onResult);
  const { runInPool } = await import("./pool.ts");
  const tasks = instances.map((instance, index) => ({
    instance,
    method: choices[instance.problem].spec,
    index,
  }));
  const accept = inOrder(onResult);
  await runInPool(tasks, {
    timeLimit,
    signal,
    jobs,
    memoryLimit,
    onPrint: isOurs ? undefined : onPrint,
    onResult: (result, task): void => accept(result, task.index),
  });
}

async function solveHere(
  instances: readonly NamedInstance[],
  choices: Readonly<Record<string, Choice>>,
  onResult: Listener,
): Promise<void> {
  const methods: Record<string, LoadedMethod> = {};
  for (const instance of instances) {
    methods[instance.problem] ??= await loadMethod(choices[instance.problem]);
    onResult(await runMethod(methods[instance.problem], instance));
  }
}

/** Holds each result back until all before it have been passed on. */
function inOrder(onResult: Listener): (result: Result, index: number) => void {
  const early = new Map<number, Result>();
  let next = 0;
  return (result: Result, index: number): void => {
    early.set(index, result);
    for (let due = early.get(next); due; due = early.get(next)) {
      early.delete(next++);
      onResult(due);
    }
  };
}
