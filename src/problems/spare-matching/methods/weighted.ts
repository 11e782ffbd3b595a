import type { Answer } from "../../../core/answer.ts";
import { listsByKey } from "../../../graph/lists.ts";
import { cheapestMatching } from "../../../graph/weighted-matching.ts";
import type { MatchingInstance, SpareAssignment } from "../instance.ts";
import { Network } from "../network.ts";
import { type MatchingMethod, protectingMethod } from "./published.ts";

export function solveCheapest(instance: MatchingInstance): Answer<SpareAssignment> {
  if (instance.goal !== "cheapest")
    return { status: "unsupported", reason: 'It is for the goal "cheapest".' };
  const network = new Network(instance);
  // The arcs out of a primary keep the order of its links.
  const linkOfArc = listsByKey(
    instance.primaries,
    instance.links.map((link) => link[0]),
  ).items;
  const costOf = (arc: number): number => instance.linkCosts?.[linkOfArc[arc]] ?? 1;
  return network.provedAnswer(cheapestMatching(network.graph, instance.faults, costOf));
}

export const weightedMatching: MatchingMethod = {
  name: "weighted-matching",
  kind: "exact",
  summary: "The least cost of the links used, by the Hungarian method.",
  source: "Kuo and Fuchs 1988",
  assumptions: ["It works on the links that exist, and does not complete the graph with dear ones."],
  load: () => solveCheapest,
};

function approximate(network: Network): Answer<SpareAssignment> {
  const { graph, faulty, instance } = network;
  const healthyCounts = faulty.map(
    (_, vertex) => network.neighbours(vertex).filter((other) => !faulty[other]).length,
  );
  const weightOf = (arc: number): number => healthyCounts[graph.neighbours[arc]];
  return network.heuristicAnswer(cheapestMatching(graph, instance.faults, weightOf));
}

export const approximation: MatchingMethod = protectingMethod(
  {
    name: "approximation",
    kind: "heuristic",
    summary:
      "Takes the spares with the fewest healthy primaries. It protects at least 1/D(X) as many as the optimum does.",
  },
  approximate,
);
