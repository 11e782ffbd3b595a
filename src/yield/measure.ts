/** Repair rate and yield at each point of a sweep, for each method. */
import { type Proportion, range, wilson } from "../core/numbers.ts";
import { chooseMethods } from "../experiment/method-spec.ts";
import { type PoolSettings, runJobs } from "../experiment/pool.ts";
import { type Failure, failedResult } from "../experiment/run-method.ts";
import type { Population } from "./population.ts";
import { addTally, countResult, emptyTally, type Sample, sampleJob, seriesOf, type Tally } from "./sample.ts";
import type { Point } from "./sweep.ts";

/** The method whose answers stand for the optimum. */
export const EXACT = "auto";

/** Also the most solves that are redone one by one after a worker fails. */
const LARGEST_SAMPLE = 4000;
const LARGEST_LIST = 200;

export interface YieldRow extends Omit<Tally, "totalObjective"> {
  readonly point: Point;
  readonly method: string;
  /** Of the instances with a fault. Null if there is none. */
  readonly repairRate: Proportion | null;
  /** Of all instances. */
  readonly yield: Proportion;
  /** Over the instances with a solution. */
  readonly meanObjective: number | null;
}

export interface YieldOptions extends PoolSettings {
  /** `auto` is always among them, and first. */
  readonly methods: readonly string[];
  readonly onProgress?: (samples: number) => void;
}

export function yieldMethods(population: Population, methods: readonly string[]): string[] {
  return chooseMethods([population.problem], [EXACT, ...methods]).map(({ spec }) => spec);
}

/** Cuts a sample into parts of at most `size`, after its first `skipped` instances. */
function* partsOf(sample: Sample, size: number, skipped: number = 0): Generator<Sample> {
  for (let start = skipped; start < sample.count; start += size) {
    const count = Math.min(size, sample.count - start);
    const source =
      "instances" in sample.source
        ? { instances: sample.source.instances.slice(start, start + count) }
        : sample.source;
    yield { ...sample, source, first: sample.first + start, count };
  }
}

function rowOf(
  point: Point,
  method: string,
  { totalObjective, ...tally }: Tally,
  faultFree: number,
): YieldRow {
  const [samples, working] = [tally.samples + faultFree, tally.working + faultFree];
  return {
    point,
    method,
    ...tally,
    samples,
    working,
    repairRate: tally.faulty > 0 ? wilson(tally.repaired, tally.faulty) : null,
    yield: wilson(working, samples),
    meanObjective: tally.working > 0 ? totalObjective / tally.working : null,
  };
}

/** Point by point, and for each in the order of the methods. Memory does not grow with the size of the population. */
export async function measureYield(
  population: Population,
  points: readonly Point[],
  options: YieldOptions,
): Promise<YieldRow[]> {
  const methods = yieldMethods(population, options.methods);
  const sources = await Promise.all(points.map(population.at));
  const wholes = sources.flatMap((source, point) =>
    methods.map(
      (method, place): Sample => ({
        ...source,
        method,
        tally: point * methods.length + place,
        first: 1,
        count: population.size,
      }),
    ),
  );
  const tallies = wholes.map(emptyTally);
  const crashes: [Sample, Failure][] = [];
  function* samples(): Generator<Sample> {
    // Method by method, since each has workers of its own.
    for (const whole of methods.flatMap((method) => wholes.filter((each) => each.method === method)))
      yield* partsOf(whole, "instances" in whole.source ? LARGEST_LIST : LARGEST_SAMPLE);
  }
  await runJobs(sampleJob, samples(), {
    ...options,
    onOutput(tally: Tally, sample: Sample): Sample[] {
      addTally(tallies[sample.tally], tally);
      options.onProgress?.(tally.samples);
      // Halves, so that an idle worker can share the rest of a slow sample.
      return [...partsOf(sample, Math.ceil((sample.count - tally.samples) / 2), tally.samples)];
    },
    onFailure(failure: Failure, sample: Sample): Sample[] {
      if (sample.count > 1) return [...partsOf(sample, 1)];
      crashes.push([sample, failure]);
      options.onProgress?.(1);
      return [];
    },
  });
  for (const [sample, failure] of crashes) {
    const instance = (await seriesOf(sample))(sample.first);
    countResult(
      tallies[sample.tally],
      instance,
      failure.interim ?? failedResult(instance, sample.method, failure),
    );
  }
  return range(wholes.length).map((index) =>
    rowOf(
      points[Math.floor(index / methods.length)],
      wholes[index].method,
      tallies[index],
      population.faultFree,
    ),
  );
}
