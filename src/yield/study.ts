/** A whole yield experiment, in the form in which it is stored. */
import { InputError } from "../core/input-error.ts";
import { requireKnownPrices } from "./area.ts";
import { measure, type YieldOptions } from "./measure.ts";
import { type Asked, type Measurement, rowsOf, type YieldRow } from "./measurement.ts";
import type { Population } from "./population.ts";
import { pointsOf, type Sweep } from "./sweep.ts";
import {
  frontOf,
  measureToTarget,
  type Ranking,
  type Reach,
  raisedKeys,
  rankingOf,
  reachOf,
  type Target,
} from "./target.ts";

/** What a study is of, whichever of its dies are measured. */
export interface Subject extends Asked {
  readonly format: 1;
  readonly problem: string;
  readonly population: string;
  readonly seed?: number;
  readonly spareDefects?: boolean;
  readonly ranking?: Ranking;
}

export interface YieldStudy extends Subject {
  readonly rows: readonly YieldRow[];
  readonly target?: { readonly yield: number; readonly reaches: readonly Reach[] };
}

/** The counts from which a study follows. Those of several parts can be added. */
export interface Findings {
  readonly subject: Subject & { readonly ranking: Ranking };
  readonly target?: number;
  readonly measurements: readonly Measurement[];
}

export async function measureStudy(
  population: Population,
  sweeps: readonly Sweep[],
  target: Target | undefined,
  options: YieldOptions,
): Promise<Findings> {
  const { area, precision, perChip, spareDefects, shard } = options;
  if (shard && shard.count > population.size)
    throw new InputError(`${population.size} arrays cannot be shared among ${shard.count} parts.`);
  const isRaising = target !== undefined && raisedKeys(population, sweeps, target).length > 0;
  if (area)
    requireKnownPrices(
      population,
      [...sweeps.map(({ key }) => key), ...(isRaising ? population.spareKeys.keys() : [])],
      area,
    );
  const measurements = await (target
    ? measureToTarget(population, sweeps, target, options)
    : measure(population, pointsOf(sweeps), options));
  const { problem, name, seed } = population;
  const ranking = rankingOf(population, measurements[0].point, options);
  return {
    subject: {
      format: 1,
      problem: problem.name,
      population: name,
      seed,
      precision,
      perChip,
      spareDefects,
      ranking,
    },
    target: target?.yield,
    measurements,
  };
}

export function studyOf({ subject, target, measurements }: Findings): YieldStudy {
  const { ranking } = subject;
  const plain = rowsOf(measurements, subject);
  const front = ranking.isPriced && ranking.designKeys.length > 0 ? frontOf(plain, ranking) : undefined;
  const rows = front ? plain.map((row) => ({ ...row, isOnFront: front.has(row) })) : plain;
  return {
    ...subject,
    rows,
    ...(target !== undefined && { target: { yield: target, reaches: reachOf(rows, target, ranking) } }),
  };
}
