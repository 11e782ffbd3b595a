import type { Answer } from "../../../core/answer.ts";
import type { MatchingInstance, SpareAssignment } from "../instance.ts";
import { Network } from "../network.ts";
import type { MatchingMethod } from "./published.ts";

function solve(instance: MatchingInstance): Answer<SpareAssignment> {
  const network = new Network(instance);
  return network.heuristicAnswer(network.matchFaults());
}

export const plainMatching: MatchingMethod = {
  name: "matching",
  kind: "heuristic",
  summary: "Any maximum matching, with no regard for the goal. The baseline of the papers.",
  source: "Hopcroft and Karp 1973",
  load: () => solve,
};
