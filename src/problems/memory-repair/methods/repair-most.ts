import type { Answer } from "../../../core/answer.ts";
import type { Method } from "../../../core/method.ts";
import { repairMost } from "../../../cover/repair-most.ts";
import { FaultGraph } from "../fault-graph.ts";
import type { MemoryInstance, MemoryRepair } from "../instance.ts";

function solve(instance: MemoryInstance): Answer<MemoryRepair> {
  const faults = new FaultGraph(instance);
  const repair = faults.begin();
  if (!repair.mustRepair() || !repairMost(repair)) return { status: "gave-up" };
  return { status: "feasible", solution: faults.decode(repair.replaced) };
}

export const repairMostMethod: Method<MemoryInstance, MemoryRepair> = {
  name: "repair-most",
  kind: "heuristic",
  summary: "After must-repair, keeps replacing the line with the most uncovered faults.",
  source: "as described by Lin, Yeh and Kuo 2006",
  assumptions: [
    "Must-repair runs before the greedy phase, and not again after each choice.",
    "On a tie a row wins over a column, and then the line whose first fault is listed first.",
    "Once the spares of one kind are used up, only lines of the other kind are considered.",
    "Costs play no part in the choice.",
  ],
  ignoresAddresses: true,
  load: () => solve,
};
