/** BC and BS bypass the columns with the most faults, and shift rows by at most one. They differ in ties and in hardware. */
import type { Answer } from "../../../core/answer.ts";
import type { Method, Solver } from "../../../core/method.ts";
import { range } from "../../../core/numbers.ts";
import type { DegradableInstance, LogicalArray } from "../instance.ts";
import { areaOf, Columns, isLargeEnough } from "../packing.ts";
import { NEEDS_SHIFT } from "./shift.ts";

const OPEN_TARGET =
  "The target is minRows × minColumns. Where the instance leaves one out, every size is tried and the largest array is kept.";

function bypassingFirst(side: "leftmost" | "rightmost"): Solver<DegradableInstance, LogicalArray> {
  return (instance: DegradableInstance): Answer<LogicalArray> => {
    if (instance.maxShift === 0) return NEEDS_SHIFT;
    const array = new Columns(instance);
    const inTurn = side === "leftmost" ? range(instance.columns) : range(instance.columns).reverse();
    const worstFirst = inTurn.sort((first, second) => array.faultCounts[second] - array.faultCounts[first]);
    let best: LogicalArray | null = null;
    for (let width = instance.columns; width * instance.rows > areaOf(best); width--) {
      if (width !== (instance.minColumns ?? width)) continue;
      const packed = array.pack(
        worstFirst.slice(-width).sort((first, second) => first - second),
        1,
        instance.minRows,
      );
      if (isLargeEnough(instance, packed) && areaOf(packed) > areaOf(best)) best = packed;
    }
    return best ? { status: "feasible", solution: best } : { status: "gave-up" };
  };
}

export const bc: Method<DegradableInstance, LogicalArray> = {
  name: "bc",
  kind: "heuristic",
  summary:
    "Bypass and change: drops the columns with the most faults, leftmost first, and shifts rows by at most one.",
  source: "Fukushi and Horiguchi, Self-Reconfigurable Mesh Array System on FPGA",
  assumptions: [
    OPEN_TARGET,
    "Figure 2 never resets comp. We take its intent: the most faults first.",
    'The tests "> 1" of deactivation are read as "≥ 1".',
    "The paper leaves the order of the signals open, and a deactivation is never undone. We take the best outcome, " +
      "each logical row as high as it goes. Simultaneous signals can lose more rows.",
  ],
  load: () => bypassingFirst("leftmost"),
};

export const bs: Method<DegradableInstance, LogicalArray> = {
  name: "bs",
  kind: "heuristic",
  summary:
    "Bypass and shift: drops the columns with the most faults, rightmost first, and shifts rows south off the faults.",
  source: "Numata, thesis, section 3.5",
  assumptions: [
    OPEN_TARGET,
    "A faulty element counts 1 and a healthy one 0. Step 1 of the bypass has them reversed.",
    "There is one track. The recursive shifts are computed by their outcome: each logical row as high as it goes.",
  ],
  load: () => bypassingFirst("rightmost"),
};
