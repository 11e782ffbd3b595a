/** How many faults an instance gets. Every generator that scatters faults shares these parameters. */
import { randomBinomial, randomGamma, randomPoisson } from "d3-random";
import { InputError } from "../core/input-error.ts";
import type { Random } from "../core/random.ts";
import { fractionalParameter, type Parameters, type Settings } from "../core/settings.ts";

export const MOST_FAULTS = 5_000_000;

/** `noun` names what fails: "cells". */
export function countParameters(faults: number, noun: string): Parameters {
  return {
    faults: {
      ...fractionalParameter(`The number of faulty ${noun}, or its mean.`, faults, 0, MOST_FAULTS),
      idle: ({ rate }) => (Number(rate) >= 0 ? "while rate is set. Give rate=-1" : undefined),
    },
    rate: fractionalParameter(
      `The share of the ${noun} that are faulty, in place of faults; -1 for none.`,
      -1,
      -1,
      1,
    ),
    count: {
      summary: "How the number varies. By default it is fixed for faults, and binomial for a rate.",
      default: "default",
      choices: ["default", "fixed", "binomial", "poisson", "negative-binomial"],
    },
    alpha: {
      ...fractionalParameter(
        "The clustering of negative-binomial counts. Less is more clustered.",
        2,
        0.001,
        1e9,
      ),
      idle: ({ count }) => (count === "negative-binomial" ? undefined : "without count=negative-binomial"),
    },
  };
}

/** A draw never exceeds the number of sites. `where` describes them: "2 × 2 cells". */
export function faultCount(settings: Settings, sites: number, where: string): (random: Random) => number {
  const [rate, alpha] = [Number(settings.rate), Number(settings.alpha)];
  if (rate < 0 && rate !== -1) throw new InputError("rate must be from 0 to 1.");
  const mean = rate < 0 ? Number(settings.faults) : rate * sites;
  const model = settings.count === "default" ? (rate < 0 ? "fixed" : "binomial") : settings.count;
  if (mean > sites) throw new InputError(`${mean} faults do not fit in ${where}.`);
  if (mean > MOST_FAULTS) throw new InputError(`that is more than ${MOST_FAULTS} faults.`);
  if (model === "fixed" && rate < 0 && !Number.isInteger(mean))
    throw new InputError(
      `a fixed number of faults must be whole, not ${mean}. For a mean, set count=poisson.`,
    );
  if (model === "fixed" || mean === 0) return (): number => Math.round(mean);
  return (random: Random): number => {
    const source = (): number => random.fraction();
    if (model === "binomial") return randomBinomial.source(source)(sites, mean / sites)();
    // A Poisson count whose mean has a gamma distribution is negative binomial (Stapper's yield model).
    const local = model === "poisson" ? mean : randomGamma.source(source)(alpha, mean / alpha)();
    return Math.min(randomPoisson.source(source)(local)(), sites, MOST_FAULTS);
  };
}
