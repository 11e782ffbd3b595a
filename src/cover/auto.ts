import { type Cover, type CoverView, chosenLines, coverModel } from "../../encodings/cover.ts";
import { withCeiling } from "../../encodings/model.ts";
import type { Backend } from "../backends/backend.ts";
import { cadicalBackend } from "../backends/cadical.ts";
import { finishOnBackend } from "../backends/hand-over.ts";
import { highsBackend } from "../backends/highs.ts";
import { type Answer, mapAnswer } from "../core/answer.ts";
import type { Context, Method, Solver } from "../core/method.ts";
import { untilLimit } from "../core/search-answer.ts";
import { blockStructure } from "./blocks/block-structure.ts";
import { coverBlocks } from "./blocks/index.ts";
import { costOf } from "./pageb/subproblem.ts";
import { searchPools } from "./pools/index.ts";

/** Nodes times the blocks or faults that each one visits: about what a backend needs to get going. */
const WORK_BEFORE_HAND_OVER = 100_000;
const LARGEST_POOL_FOR_SAT = 4;

function searchOurselves(cover: Cover, deadline: number, mostCost: number): Answer<number[]> {
  const structure = mostCost === Infinity ? blockStructure(cover) : null;
  const mayGoOn = untilLimit(deadline, WORK_BEFORE_HAND_OVER / (structure?.blocks ?? cover.faults).length);
  return structure
    ? coverBlocks(structure, cover.poolSizes, deadline, mayGoOn)
    : searchPools(cover, mayGoOn, mostCost);
}

/** Clause learning suits many small pools. Large pools and costs need a linear program's counting. */
function backendFor({ poolSizes, lineCosts }: Cover): Backend {
  const suitsSat =
    poolSizes.every((size) => size <= LARGEST_POOL_FOR_SAT) &&
    lineCosts.every((cost) => cost === lineCosts[0]);
  return suitsSat ? cadicalBackend : highsBackend;
}

/** The cheapest cover within `mostCost`: by our own search while that stays short, and then by a backend. */
export function cheapestCover(
  cover: Cover,
  context: Context,
  mostCost: number = Infinity,
): Promise<Answer<number[]>> {
  return finishOnBackend(searchOurselves(cover, context.deadline, mostCost), context, () => ({
    backend: backendFor(cover),
    model: mostCost === Infinity ? coverModel(cover) : withCeiling(coverModel(cover), mostCost),
    decode: chosenLines,
    cost: (lines: number[]): number => costOf(cover, lines),
  }));
}

/** `auto` for any problem that is a cover. */
export function coverAuto<Instance, Solution>(
  asCover: (instance: Instance) => CoverView<Solution>,
): Method<Instance, Solution> {
  return {
    name: "auto",
    kind: "exact",
    summary:
      "Chooses among each block's row-column trade-offs, or searches under a matching bound. Hands a long search to SAT or ILP.",
    load:
      (): Solver<Instance, Solution> =>
      async (instance: Instance, context: Context): Promise<Answer<Solution>> => {
        const { cover, decode } = asCover(instance);
        return mapAnswer(await cheapestCover(cover, context), decode);
      },
  };
}
