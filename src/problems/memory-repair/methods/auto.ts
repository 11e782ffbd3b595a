import { type Answer, mapAnswer, mapProgress, type Progress } from "../../../core/answer.ts";
import type { Context, Method } from "../../../core/method.ts";
import { completeCheapest } from "../../../cover/two-pools.ts";
import { FaultGraph } from "../fault-graph.ts";
import type { MemoryInstance, MemoryRepair } from "../instance.ts";

function solve(
  instance: MemoryInstance,
  { deadline }: Context,
  progress?: Progress<MemoryRepair>,
): Answer<MemoryRepair> {
  const faults = new FaultGraph(instance);
  const { rowCost = 1, columnCost = 1 } = instance;
  const decode = (replaced: Int32Array): MemoryRepair => faults.decode(replaced);
  const answer = completeCheapest(
    faults.begin(),
    { rowCost, columnCost },
    deadline,
    mapProgress(progress, decode),
  );
  return mapAnswer(answer, decode);
}

export const auto: Method<MemoryInstance, MemoryRepair> = {
  name: "auto",
  kind: "exact",
  summary:
    "Combines the row-column trade-offs of the fault clusters, and searches large ones under a minimum-cut bound.",
  load: () => solve,
};
