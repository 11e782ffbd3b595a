/** What can be said of one instance beyond its optimum. */
import { ModelTooLargeError } from "../../encodings/builder.ts";
import { InterruptedError, NodeLimitError } from "../bdd/index.ts";
import type { Instance, NamedInstance, Problem } from "../core/problem.ts";
import { Random } from "../core/random.ts";
import type { Result } from "../core/result.ts";
import { isProved } from "../core/search-answer.ts";
import { shrinkList } from "../core/shrink.ts";
import { chooseMethod } from "../experiment/method-spec.ts";
import { loadMethod, runMethod } from "../experiment/run-method.ts";
import { findProblem } from "../problems/index.ts";
import { SolutionSpace } from "./solution-space.ts";
import { fewestExtra, staircase } from "./spares.ts";

export interface ExploreOptions {
  readonly cheapest: number;
  readonly samples: number;
  readonly seed: number;
  /** In seconds, for each part of the answer. */
  readonly timeLimit: number;
  /** Called with the repair function, if it could be built. */
  readonly onFunction?: (space: SolutionSpace<unknown>) => void;
}

export interface Priced {
  readonly objective: number;
  readonly solution: unknown;
}

export interface Repairs {
  /** In decimal digits, since they outgrow a JSON number. */
  readonly count: string;
  readonly optimalCount: string;
  readonly inEveryOptimal: readonly string[];
  readonly inNoOptimal: readonly string[];
  readonly cheapest: readonly Priced[];
  readonly samples: readonly Priced[];
  readonly bddNodes: number;
}

export interface Exploration
  extends Pick<Result, "instance" | "problem" | "status" | "objective" | "solution"> {
  readonly repairs?: Repairs;
  /** For two kinds of spare: the pairs of counts that suffice, where no smaller pair does. */
  readonly staircase?: readonly Readonly<Record<string, number>>[];
  /** An unrepairable instance with some of the faults, of which none can be left out. */
  readonly core?: Instance;
  /** Null if no number of spares helps. */
  readonly extraSpares?: Readonly<Record<string, number>> | null;
  /** The parts that a limit kept us from finding, each with the cause. */
  readonly unfinished: Readonly<Record<string, string>>;
}

class Undecided extends Error {}
class Uncountable extends Error {}

function describeRepairs(
  problem: Problem,
  instance: Instance,
  options: ExploreOptions,
  deadline: number,
): Repairs {
  const encoding = problem.encode(instance);
  if (encoding.uncountable) throw new Uncountable(encoding.uncountable);
  const space = new SolutionSpace(encoding, deadline);
  options.onFunction?.(space);
  const priced = (solution: unknown): Priced => {
    const verdict = problem.check(instance, solution);
    if (!verdict.legal) throw new Error(`the model allows an illegal solution: ${verdict.reason}`);
    return { objective: verdict.objective, solution };
  };
  const { repairs, optimal } = space.counts();
  const { inEvery, inNone } = space.backbone();
  return {
    count: String(repairs),
    optimalCount: String(optimal),
    inEveryOptimal: inEvery,
    inNoOptimal: inNone,
    cheapest: space.cheapest(options.cheapest).map(priced),
    samples: space.samples(options.samples, new Random(options.seed)).map(priced),
    bddNodes: space.nodeCount(),
  };
}

export async function explore(instance: NamedInstance, options: ExploreOptions): Promise<Exploration> {
  const problem = findProblem(instance.problem);
  const { variations } = problem;
  const auto = await loadMethod(chooseMethod(problem, "auto"));
  const unfinished: Record<string, string> = {};
  let deadline = 0;
  async function part<Value>(name: string, find: () => Value | Promise<Value>): Promise<Value | undefined> {
    deadline = performance.now() + 1000 * options.timeLimit;
    try {
      return await find();
    } catch (error) {
      if (error instanceof NodeLimitError) unfinished[name] = "the BDD has too many nodes";
      else if (error instanceof Uncountable || error instanceof ModelTooLargeError)
        unfinished[name] = error.message;
      else if (error instanceof InterruptedError || error instanceof Undecided)
        unfinished[name] = "the time limit was reached";
      else throw error;
      return undefined;
    }
  }
  async function isRepairable(varied: Instance): Promise<boolean> {
    const result = await runMethod(
      auto,
      { ...varied, name: instance.name },
      (deadline - performance.now()) / 1000,
    );
    if (result.status === "error") throw new Error(result.reason);
    if (performance.now() > deadline || (result.objective === null && !isProved(result)))
      throw new Undecided();
    return result.objective !== null;
  }

  const { status, objective, solution } = await runMethod(auto, instance, options.timeLimit);
  const faults = variations.faults(instance);
  const kinds = variations.spares(instance);
  const suffices = (counts: readonly number[]): Promise<boolean> =>
    isRepairable(variations.withSpares(instance, counts));
  const named = (counts: readonly number[]): [string, number][] =>
    counts.map((count, kind) => [kinds[kind].name, count]);
  const hasStaircase = kinds.length === 2 && kinds.every(({ most }) => most === Infinity);
  const corners = hasStaircase
    ? await part("staircase", () => staircase(suffices, faults.length))
    : undefined;
  const steps = corners?.map((counts) => Object.fromEntries(named(counts)));
  const common = {
    instance: instance.name,
    problem: problem.name,
    status,
    objective,
    solution,
    staircase: steps,
  };
  if (status !== "infeasible")
    return {
      ...common,
      repairs: await part("repairs", () => describeRepairs(problem, instance, options, deadline)),
      unfinished,
    };

  const withOnly = (kept: readonly unknown[]): Instance => variations.withFaults(instance, kept);
  const core = await part("core", async () =>
    withOnly(await shrinkList(faults, async (kept) => !(await isRepairable(withOnly(kept))))),
  );
  if (kinds.length === 0)
    return {
      ...common,
      core,
      unfinished: { ...unfinished, extraSpares: "this problem has no number of spares to raise" },
    };
  const extra = await part("extraSpares", () => fewestExtra(kinds, suffices, Math.max(1, faults.length)));
  return {
    ...common,
    core,
    extraSpares: extra && Object.fromEntries(named(extra).filter(([, count]) => count > 0)),
    unfinished,
  };
}
