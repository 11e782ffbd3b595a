/** What a yield experiment draws from, and what a swept key means for it. */
import { InputError } from "../core/input-error.ts";
import type { NamedInstance, Problem } from "../core/problem.ts";
import { canonicalSpec, refuseIdle } from "../core/spec.ts";
import { suggestion } from "../core/words.ts";
import { chooseGenerator, instanceSeries } from "../experiment/generate.ts";
import { groupByProblem } from "../experiment/plan.ts";
import type { Sample } from "./sample.ts";
import { ALL_SPARES, type Point } from "./sweep.ts";

export interface Population {
  readonly problem: Problem;
  /** A generator's spec, or the inputs. */
  readonly name: string;
  readonly size: number;
  /** Further arrays that have no fault, and so appear in no log. */
  readonly faultFree: number;
  readonly seed?: number;
  /** The kinds of spare that can be swept. */
  readonly spareKinds: readonly string[];
  /** All of the instances at a point. Throws an InputError for a point that makes no sense. */
  at(point: Point): Promise<Pick<Sample, "source" | "spares">>;
}

function unlimitedKinds(problem: Problem, instance: NamedInstance): string[] {
  return problem.variations
    .spares(instance)
    .filter(({ most }) => most === Infinity)
    .map(({ name }) => name);
}

/** Splits a point into counts of spares and settings of the generator. */
function interpret(
  point: Point,
  spareKinds: readonly string[],
  parameters: readonly string[],
): { spares: Point; settings: Point } {
  const spares: Record<string, number> = {};
  const settings: Record<string, number> = {};
  for (const [key, value] of Object.entries(point)) {
    const kinds = key === ALL_SPARES ? spareKinds : spareKinds.filter((kind) => kind === key);
    if (parameters.includes(key)) settings[key] = value;
    else if (kinds.length === 0) {
      const known = new Set([...parameters, ...spareKinds, ...(spareKinds.length > 0 ? [ALL_SPARES] : [])]);
      throw new InputError(
        `cannot sweep "${key}". ${known.size > 0 ? suggestion(key, [...known]) : "These instances have no count of spares."}`,
      );
    } else if (!Number.isInteger(value) || value < 0 || value >= 2 ** 31)
      throw new InputError(`${key} must be a whole number, not ${value}.`);
    else for (const kind of kinds) spares[kind] = value;
  }
  return { spares, settings };
}

/** Every point sees the same seeds, so that its curves are smooth and its methods meet the same instances. */
export async function generatedPopulation(spec: string, size: number, seed: number): Promise<Population> {
  const choice = chooseGenerator(spec);
  const { problem, generator } = choice;
  const spareKinds = unlimitedKinds(problem, (await instanceSeries(choice, seed))(1));
  const parameters = Object.keys(choice.settings).filter((key) => typeof choice.settings[key] === "number");
  return {
    problem,
    name: canonicalSpec(generator, choice.settings),
    size,
    faultFree: 0,
    seed,
    spareKinds,
    async at(point: Point): Promise<Pick<Sample, "source" | "spares">> {
      const { spares, settings } = interpret(point, spareKinds, parameters);
      const all = { ...choice.settings, ...settings };
      // The spec below omits a swept value that equals its default.
      refuseIdle(generator, "generator", Object.keys(settings), all);
      const varied = canonicalSpec(generator, all);
      await instanceSeries(chooseGenerator(varied), seed);
      return { source: { generator: varied, seed }, spares };
    },
  };
}

/** `tested` is the number of arrays in all, where those without faults are missing from the list. */
export function givenPopulation(
  name: string,
  instances: readonly NamedInstance[],
  tested: number = instances.length,
): Population {
  const problems = [...groupByProblem(instances).keys()];
  if (problems.length !== 1)
    throw new InputError(
      `${name}: a yield needs instances of one problem, and these have ${problems.length}.`,
    );
  if (tested < instances.length)
    throw new InputError(`--population is ${tested}, but the input has ${instances.length} arrays.`);
  const spareKinds = [...new Set(instances.flatMap((instance) => unlimitedKinds(problems[0], instance)))];
  return {
    problem: problems[0],
    name,
    size: instances.length,
    faultFree: tested - instances.length,
    spareKinds,
    at: async (point: Point) => ({ source: { instances }, spares: interpret(point, spareKinds, []).spares }),
  };
}
