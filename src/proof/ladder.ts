/** Chooses the bounds to try, and the time for each, so as to end with the highest that can be proved. */

interface Rungs {
  /** This bound needs no proof. */
  readonly known: number;
  /** No higher one is tried. It may be Infinity. */
  readonly most: number;
  /** The one to try once a modest bound is safe. */
  readonly first?: number;
}

/** Of the time left. A bound that is too high uses all of its share, and one that is low enough seldom does. */
const SHARE_OF_TRY = 0.25;
/** Of the gap. Until something is certified, a modest bound comes first. */
export const FIRST_STEP: number = 1 / 8;
const LONGEST_STRIDE = 2 ** 40;

/** The moment when this share of the time left has gone. */
export function shareOf(deadline: number, share: number): number {
  const now = performance.now();
  return now + share * (deadline - now);
}

/** Bisects, or strides ever further while no upper end is known. The last of the time goes to one rung after another. */
export async function climb(
  { known, most, first = known }: Rungs,
  deadline: number,
  proves: (bound: number, deadline: number) => Promise<boolean>,
): Promise<void> {
  let [low, high, stride] = [known, most, 1];
  while (low < most && stride < LONGEST_STRIDE && performance.now() < deadline) {
    const isLast = low >= high || low + 1 === most;
    const step = high === Infinity ? stride : Math.ceil((high - low) * (low === known ? FIRST_STEP : 1 / 2));
    const bound = isLast ? low + 1 : low > known && first > low && first <= high ? first : low + step;
    if (await proves(bound, isLast ? deadline : shareOf(deadline, SHARE_OF_TRY))) low = bound;
    else if (isLast) return;
    else high = bound - 1;
    if (high === Infinity) stride *= 2;
  }
}
