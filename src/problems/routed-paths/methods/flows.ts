import type { Network } from "../../../../encodings/flow.ts";
import type { Answer } from "../../../core/answer.ts";
import type { Method, Solver } from "../../../core/method.ts";
import { anyFlow, cheapestFlow } from "../../../graph/flow.ts";
import type { RoutedInstance, RoutedRepair } from "../instance.ts";
import { networkOf, pathsOf } from "../network.ts";

function solverBy(
  findFlow: (network: Network) => Uint8Array | null,
  status: "optimal" | "feasible",
): Solver<RoutedInstance, RoutedRepair> {
  return (instance: RoutedInstance): Answer<RoutedRepair> => {
    const network = networkOf(instance);
    const flow = findFlow(network);
    return flow ? { status, solution: pathsOf(network, flow) } : { status: "infeasible" };
  };
}

export const auto: Method<RoutedInstance, RoutedRepair> = {
  name: "auto",
  kind: "exact",
  summary: "A flow of least cost, by successive shortest paths.",
  load: () => solverBy(cheapestFlow, "optimal"),
};

export const maxFlow: Method<RoutedInstance, RoutedRepair> = {
  name: "max-flow",
  kind: "decision",
  summary: "A maximum flow from the faults to the spares, whatever its length.",
  source: "Roychowdhury, Bruck and Kailath 1990; Mahapatra and Dutt",
  assumptions: ["The papers leave the algorithm open. Ours augments from each fault in turn, breadth first."],
  load: () => solverBy(anyFlow, "feasible"),
};
