import type { Answer } from "../../../core/answer.ts";
import type { Context, Method } from "../../../core/method.ts";
import { range } from "../../../core/numbers.ts";
import { searchAnswer, untilLimit } from "../../../core/search-answer.ts";
import { withoutWorst } from "../bypass.ts";
import type { DegradableInstance, LogicalArray } from "../instance.ts";
import { LongestChain } from "../longest-chain.ts";
import { areaOf, Columns, isLargeEnough } from "../packing.ts";

function solve(instance: DegradableInstance, { deadline }: Context): Answer<LogicalArray> {
  const { rows, maxShift = rows, minRows = 1, minColumns = 1 } = instance;
  const array = new Columns(instance);
  let best = null as LogicalArray | null;
  const offer = (columns: readonly number[]): void => {
    const packed = array.pack(columns, maxShift);
    if (isLargeEnough(instance, packed) && areaOf(packed) > areaOf(best)) best = packed;
  };
  const mayImprove = (width: number): boolean => width * rows > areaOf(best) && performance.now() < deadline;
  for (
    let columns = range(instance.columns);
    mayImprove(columns.length);
    columns = withoutWorst(array, columns)
  )
    offer(columns);

  // Each column that is added can cost rows, so the best height is seldom far from that of the first guess.
  const guess = best?.rows[0].length ?? rows;
  const heights = range(Math.max(0, rows - minRows + 1), minRows).sort(
    (first, second) => Math.abs(first - guess) - Math.abs(second - guess),
  );
  const mayGoOn = untilLimit(deadline);
  let nodes = 0;
  for (const height of heights) {
    const toBeat = Math.max(minColumns - 1, Math.floor(areaOf(best) / height));
    if (toBeat >= instance.columns) continue;
    const longest = new LongestChain(array, height, maxShift, toBeat, () => mayGoOn(++nodes));
    const isComplete = longest.search();
    if (longest.best) offer(longest.best);
    if (!isComplete) return searchAnswer(best, false, nodes);
  }
  return searchAnswer(best, true, nodes);
}

export const auto: Method<DegradableInstance, LogicalArray> = {
  name: "auto",
  kind: "exact",
  summary:
    "For each number of logical rows, searches for the most columns, with each row packed as high as it goes.",
  load: () => solve,
};
