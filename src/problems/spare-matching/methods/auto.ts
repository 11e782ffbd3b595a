import { cadicalBackend } from "../../../backends/cadical.ts";
import { finishOnBackend } from "../../../backends/hand-over.ts";
import { highsBackend } from "../../../backends/highs.ts";
import type { Answer } from "../../../core/answer.ts";
import type { Context } from "../../../core/method.ts";
import { untilLimit } from "../../../core/search-answer.ts";
import { encodeMatching } from "../encode.ts";
import type { MatchingInstance, SpareAssignment } from "../instance.ts";
import { Network } from "../network.ts";
import { searchReservations } from "../search/index.ts";
import { solveMesh } from "./augmented-mesh.ts";
import { solveForest } from "./forest.ts";
import type { MatchingMethod } from "./published.ts";
import { solveCheapest } from "./weighted.ts";

/** Nodes times the links that each one may visit. */
const WORK_BEFORE_HAND_OVER = 10_000_000;

function solve(
  instance: MatchingInstance,
  context: Context,
): Answer<SpareAssignment> | Promise<Answer<SpareAssignment>> {
  if (instance.goal === "cheapest") return solveCheapest(instance);
  const network = new Network(instance);
  const mayBeForest = instance.links.length < instance.primaries + instance.spares;
  const special = mayBeForest ? solveForest(network) : solveMesh(network);
  if (typeof special !== "string") return special;
  const ours = searchReservations(
    network,
    untilLimit(context.deadline, WORK_BEFORE_HAND_OVER / instance.links.length + 4 * instance.spares),
  );
  return finishOnBackend(ours, context, () => ({
    ...encodeMatching(instance),
    backend: instance.goal === "safe" ? cadicalBackend : highsBackend,
    cost: (solution: SpareAssignment): number => network.exposed(solution),
  }));
}

export const auto: MatchingMethod = {
  name: "auto",
  kind: "exact",
  summary:
    "A polynomial algorithm where one applies. Otherwise searches the spares to keep free, under a Lagrangian bound.",
  load: () => solve,
};
