/** A whole yield experiment, in the form in which it is stored. */
import { measureYield, type YieldOptions, type YieldRow } from "./measure.ts";
import type { Population } from "./population.ts";
import { pointsOf, type Sweep } from "./sweep.ts";
import { measureToTarget, type Reach, reachOf, type Target } from "./target.ts";

export interface YieldStudy {
  readonly format: 1;
  readonly problem: string;
  readonly population: string;
  readonly seed?: number;
  readonly rows: readonly YieldRow[];
  readonly target?: { readonly yield: number; readonly reaches: readonly Reach[] };
}

export async function studyYield(
  population: Population,
  sweeps: readonly Sweep[],
  target: Target | undefined,
  options: YieldOptions,
): Promise<YieldStudy> {
  const about = {
    format: 1,
    problem: population.problem.name,
    population: population.name,
    seed: population.seed,
  } as const;
  if (target === undefined)
    return { ...about, rows: await measureYield(population, pointsOf(sweeps), options) };
  const rows = await measureToTarget(population, sweeps, target, options);
  return {
    ...about,
    rows,
    target: { yield: target.yield, reaches: reachOf(population, rows, target.yield) },
  };
}
