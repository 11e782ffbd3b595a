/** Numbers every fault pattern of one size, so that workers can share them out. */
import { range, sum } from "../core/numbers.ts";
import type { Sites } from "../core/variations.ts";

function binomial(count: number, size: number): number {
  let ways = 1;
  for (let taken = 0; taken < size; taken++) ways = (ways * (count - taken)) / (taken + 1);
  return Math.max(0, Math.round(ways));
}

/** Each set of sites, in the sites' order, by the combinatorial number system. */
export function setsOf<Fault>(sites: Sites<Fault>, size: number): Sites<Fault[]> {
  return {
    count: binomial(sites.count, size),
    at(index: number): Fault[] {
      const faults: Fault[] = [];
      for (let [left, rest, site] = [size, index, sites.count - 1]; left > 0; left--, site--) {
        while (binomial(site, left) > rest) site--;
        rest -= binomial(site, left);
        faults.unshift(sites.at(site));
      }
      return faults;
    },
  };
}

/** Each set in each of its orders. */
export function sequencesOf<Fault>(sites: Sites<Fault>, size: number): Sites<Fault[]> {
  const sets = setsOf(sites, size);
  const orders = range(size, 1).reduce((product, factor) => product * factor, 1);
  return {
    count: sets.count * orders,
    at(index: number): Fault[] {
      const unplaced = sets.at(Math.floor(index / orders));
      let rest = index % orders;
      return range(size).map((placed) => {
        const choice = rest % (size - placed);
        rest = (rest - choice) / (size - placed);
        return unplaced.splice(choice, 1)[0];
      });
    },
  };
}

/** Every list of counts up to these, from the fewest in all to the most. */
export function countsUpTo(most: readonly number[]): number[][] {
  const all = most.reduce<number[][]>(
    (starts, limit) => starts.flatMap((start) => range(limit + 1).map((count) => [...start, count])),
    [[]],
  );
  return all.sort((first, second) => sum(first) - sum(second));
}
