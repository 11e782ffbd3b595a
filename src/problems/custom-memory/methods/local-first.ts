/** The order in which the heuristics spend spares. */
import type { MemoryCover } from "../as-cover.ts";
import type { Kind } from "../layout.ts";

export const LOCAL_FIRST =
  "The more pools a kind of spare has, the more local it is. Among equals, one that serves in fewer ways comes first, and then the one listed first.";

export const ECC_FAULTS =
  "With ECC, each smallest set of a word's cells that it cannot correct counts as one fault. In a word with over 32 such sets, a correction counts as the most local spare.";

const poolCount = ({ per }: Kind): number => per.reduce((product, { size }) => product * size, 1);

/** For each line, its place in that order. The ECC's corrections come before all spares. */
export function localFirstRanks({ cover, layout, lineWays }: MemoryCover): number[] {
  const ways = layout.kinds
    .toSorted((one, other) => poolCount(other) - poolCount(one) || one.ways.length - other.ways.length)
    .flatMap((kind) => kind.ways);
  return cover.linePools.map((_, line) => (line < lineWays.length ? ways.indexOf(lineWays[line]) : -1));
}
