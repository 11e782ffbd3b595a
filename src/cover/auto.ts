import { type Cover, type CoverView, chosenLines, coverModel } from "../../encodings/cover.ts";
import { withCeiling } from "../../encodings/model.ts";
import type { Backend } from "../backends/backend.ts";
import { cadicalBackend } from "../backends/cadical.ts";
import { finishOnBackend } from "../backends/hand-over.ts";
import { highsBackend } from "../backends/highs.ts";
import { type Answer, mapAnswer } from "../core/answer.ts";
import type { Context, Method, Solver } from "../core/method.ts";
import { isProved, untilLimit } from "../core/search-answer.ts";
import { blockStructure } from "./blocks/block-structure.ts";
import { coverBlocks } from "./blocks/index.ts";
import { eliminatePools } from "./elimination/index.ts";
import { costOf } from "./pageb/subproblem.ts";
import { searchPools } from "./pools/index.ts";

/** Nodes times the blocks or faults that each one visits: about what a backend needs to get going. */
const WORK_BEFORE_HAND_OVER = 100_000;
const LARGEST_POOL_FOR_SAT = 4;
/** In steps of about 5 ns: for each fault at first, and in all on the second try. */
const BRIEF_ELIMINATION = 1000;
const LONG_ELIMINATION = 4_000_000;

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
  return finish(searchOurselves(cover, context.deadline, mostCost), cover, context, mostCost);
}

function finish(
  ours: Answer<number[]>,
  cover: Cover,
  context: Context,
  mostCost: number,
): Promise<Answer<number[]>> {
  return finishOnBackend(ours, context, () => ({
    backend: backendFor(cover),
    model: mostCost === Infinity ? coverModel(cover) : withCeiling(coverModel(cover), mostCost),
    decode: chosenLines,
    cost: (lines: number[]): number => costOf(cover, lines),
  }));
}

/** For where a brief elimination was not enough. The search may prove its answer at once, and else has a repair to keep. */
function coverWithEffort(cover: Cover, context: Context): Promise<Answer<number[]>> {
  const searched = searchOurselves(cover, context.deadline, Infinity);
  const mostWork = LONG_ELIMINATION + BRIEF_ELIMINATION * cover.faults.length;
  const eliminated = isProved(searched) ? searched : eliminatePools(cover, mostWork, context.deadline);
  return finish(isProved(eliminated) ? eliminated : searched, cover, context, Infinity);
}

/** `auto` for any problem that is a cover. */
export function coverAuto<Instance, Solution>(
  asCover: (instance: Instance) => CoverView<Solution>,
): Method<Instance, Solution> {
  return {
    name: "auto",
    kind: "exact",
    summary:
      "Combines the clusters' undominated repairs pool by pool. Where that grows too wide, it searches, and then hands over to SAT or ILP.",
    load:
      (): Solver<Instance, Solution> =>
      (instance: Instance, context: Context): Answer<Solution> | Promise<Answer<Solution>> => {
        const { cover, decode } = asCover(instance);
        const answer = eliminatePools(
          cover,
          BRIEF_ELIMINATION * (cover.faults.length + 10),
          context.deadline,
        );
        if (isProved(answer)) return mapAnswer(answer, decode);
        return coverWithEffort(cover, context).then((each) => mapAnswer(each, decode));
      },
  };
}
