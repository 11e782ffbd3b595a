/** The work of a yield experiment that is done in a worker. Instances are drawn there, and only counts come back. */
import type { NamedInstance } from "../core/problem.ts";
import type { Result } from "../core/result.ts";
import { chooseGenerator, instanceSeries, type Series } from "../experiment/generate.ts";
import type { Job, Runner } from "../experiment/job.ts";
import type { Architecture } from "../problems/custom-memory/instance.ts";
import { findProblem } from "../problems/index.ts";

/** Instances `first` to `first + count - 1` of a generator, or of a list that starts at `first`. */
export interface Sample {
  /** Which tally it adds to. */
  readonly tally: number;
  readonly method: string;
  readonly source:
    | { readonly generator: string; readonly seed: number; readonly architecture?: Architecture }
    | { readonly instances: readonly NamedInstance[] };
  /** Counts that replace those of the instances, by the name of the kind. */
  readonly spares: Readonly<Record<string, number>>;
  readonly first: number;
  readonly count: number;
}

export interface Tally {
  samples: number;
  /** Instances with at least one fault. */
  faulty: number;
  /** Instances with a checked solution, and those of them that have a fault. */
  working: number;
  repaired: number;
  /** Results that say nothing because of a limit, an error or a method that does not apply. */
  undecided: number;
  errors: number;
  firstError?: string;
  /** Solutions that the method proved optimal. */
  proved: number;
  totalObjective: number;
}

export function emptyTally(): Tally {
  return {
    samples: 0,
    faulty: 0,
    working: 0,
    repaired: 0,
    undecided: 0,
    errors: 0,
    proved: 0,
    totalObjective: 0,
  };
}

export function addTally(total: Tally, { firstError, ...counts }: Tally): void {
  for (const key of Object.keys(counts) as (keyof typeof counts)[]) total[key] += counts[key];
  total.firstError ??= firstError;
}

export function countResult(
  tally: Tally,
  instance: NamedInstance,
  { status, objective, reason }: Result,
): void {
  const isFaulty = findProblem(instance.problem).variations.faults(instance).length > 0;
  tally.samples++;
  if (isFaulty) tally.faulty++;
  if (objective !== null) {
    tally.working++;
    tally.totalObjective += objective;
    if (isFaulty) tally.repaired++;
    if (status === "optimal") tally.proved++;
  } else if (status !== "infeasible" && status !== "gave-up") tally.undecided++;
  if (status === "error") {
    tally.errors++;
    tally.firstError ??= `${instance.name}: ${reason}`;
  }
}

export async function seriesOf({ source, spares, first }: Sample): Promise<Series> {
  const series: Series =
    "instances" in source
      ? (index: number): NamedInstance => source.instances[index - first]
      : await instanceSeries(chooseGenerator(source.generator, source.architecture), source.seed);
  if (Object.keys(spares).length === 0) return series;
  return (index: number): NamedInstance => {
    const instance = series(index);
    const { variations } = findProblem(instance.problem);
    const counts = variations
      .spares(instance)
      .map(({ name, count }) => (Object.hasOwn(spares, name) ? spares[name] : count));
    return { ...variations.withSpares(instance, counts), name: instance.name };
  };
}

/** Stops early when its slice of time is over. The tally's `samples` says how far it got. */
export const sampleJob: Job<Sample, Tally> = {
  name: "sample",
  async run(sample: Sample, runner: Runner): Promise<Tally> {
    const series = await seriesOf(sample);
    const tally = emptyTally();
    do {
      const instance = series(sample.first + tally.samples);
      countResult(tally, instance, await runner.run(instance, sample.method));
    } while (tally.samples < sample.count && runner.mayGoOn());
    return tally;
  },
};
