/** The fewest spares that reach a yield. */
import { InputError } from "../core/input-error.ts";
import { range, sum } from "../core/numbers.ts";
import { groupBy } from "../experiment/group-by.ts";
import { EXACT, measureYield, type YieldOptions, type YieldRow } from "./measure.ts";
import type { Population } from "./population.ts";
import { ALL_SPARES, type Point, pointsOf, type Sweep } from "./sweep.ts";

const POINTS_PER_ROUND = 8;
const MOST_SPARES_TRIED = 256;

/** For one method, and one value of each key that is no count of spares. */
export interface Reach {
  readonly method: string;
  readonly given: Point;
  /** The swept spares, fewest in all, whose measured yield reaches the target. Null if none does. */
  readonly spares: Point | null;
  /** Likewise for the low end of the 95% interval. */
  readonly confidentSpares: Point | null;
}

export function reachOf(population: Population, rows: readonly YieldRow[], target: number): Reach[] {
  const part = (point: Point, isSpare: boolean): Point =>
    Object.fromEntries(Object.entries(point).filter(([key]) => population.spareKeys.has(key) === isSpare));
  const total = ({ point }: YieldRow): number => sum(Object.values(part(point, true)));
  const fewest = (reaching: YieldRow[]): Point | null => {
    const [best] = reaching.sort(
      (first, second) => total(first) - total(second) || second.yield.value - first.yield.value,
    );
    return best ? part(best.point, true) : null;
  };
  const groups = groupBy(rows, ({ point, method }) => JSON.stringify([part(point, false), method]));
  return [...groups.values()].map((group) => ({
    method: group[0].method,
    given: part(group[0].point, false),
    spares: fewest(group.filter((row) => row.yield.value >= target)),
    confidentSpares: fewest(group.filter((row) => row.yield.low >= target)),
  }));
}

export interface Target {
  readonly yield: number;
  /** Fields that the user has set. A kind of spare among them is held, unless none would be left to raise. */
  readonly held: readonly string[];
}

/** The keys that a target raises together. None if the sweeps set spares, since those stand. */
export function raisedKeys(population: Population, sweeps: readonly Sweep[], { held }: Target): string[] {
  const { spareKeys, spareKinds, problem } = population;
  if (sweeps.some(({ key }) => spareKeys.has(key))) return [];
  if (spareKinds.length === 0)
    throw new InputError(
      `${problem.name} has no count of spares to raise. Sweep its size or its faults instead of giving --target.`,
    );
  const free = spareKinds.filter((kind) => !held.includes(kind));
  return free.length === 1 || (free.length > 0 && free.length < spareKinds.length) ? free : [ALL_SPARES];
}

/** Without a sweep of spares, raises them until every method reaches the target or is left far behind. */
export async function measureToTarget(
  population: Population,
  sweeps: readonly Sweep[],
  target: Target,
  options: YieldOptions,
): Promise<YieldRow[]> {
  const [key, ...others] = raisedKeys(population, sweeps, target);
  if (key === undefined) return measureYield(population, pointsOf(sweeps), options);
  const rows: YieldRow[] = [];
  for (let tried = 0; tried < MOST_SPARES_TRIED; ) {
    const points = pointsOf([...sweeps, { key, values: range(POINTS_PER_ROUND, tried) }]).map((point) => ({
      ...point,
      ...Object.fromEntries(others.map((other) => [other, point[key]])),
    }));
    rows.push(...(await measureYield(population, points, options)));
    tried += POINTS_PER_ROUND;
    const reaches = reachOf(population, rows, target.yield);
    const exact = reaches
      .filter(({ method }) => method === EXACT)
      .map(({ spares }) => spares?.[key] ?? Infinity);
    if (reaches.every(({ confidentSpares }) => confidentSpares) || tried > 2 * Math.max(...exact)) break;
  }
  return rows;
}
