import { type Answer, mapAnswer } from "../../../core/answer.ts";
import type { Context, Method } from "../../../core/method.ts";
import { completeCheapest } from "../../../cover/two-pools.ts";
import { FaultGraph } from "../fault-graph.ts";
import type { MemoryInstance, MemoryRepair } from "../instance.ts";

function solve(instance: MemoryInstance, { deadline }: Context): Answer<MemoryRepair> {
  const faults = new FaultGraph(instance);
  const { rowCost = 1, columnCost = 1 } = instance;
  const answer = completeCheapest(faults.begin(), { rowCost, columnCost }, deadline);
  return mapAnswer(answer, (replaced) => faults.decode(replaced));
}

export const auto: Method<MemoryInstance, MemoryRepair> = {
  name: "auto",
  kind: "exact",
  summary:
    "Combines the row-column trade-offs of the fault clusters, and searches large ones under a minimum-cut bound.",
  load: () => solve,
};
