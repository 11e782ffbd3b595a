import type { Cover, CoverView } from "../../../encodings/cover.ts";
import { bddParameters } from "../../backends/bdd-search.ts";
import { type Answer, mapAnswer } from "../../core/answer.ts";
import type { Context, Method, Solver } from "../../core/method.ts";
import type { Settings } from "../../core/settings.ts";
import { firstStageAssumptions, searchWithFilters } from "./first-stage.ts";
import { searchRepairFunction } from "./second-stage.ts";

/** PAGEB for any problem that is a cover whose faults are `[line]` or `[row line, column line]`. */
export function pagebMethod<Instance, Solution>(
  asCover: (instance: Instance) => CoverView<Solution>,
): Method<Instance, Solution> {
  return {
    name: "pageb",
    kind: "exact",
    summary: "Filters the faults, builds a BDD of all repairs of the rest, and takes its cheapest path.",
    source: "Lin, Yeh and Kuo 2006",
    assumptions: [
      ...firstStageAssumptions,
      "The papers give only the aim of their variable order, MaxRelated. Ours keeps each cluster together " +
        "and takes next the line that brings in the fewest new lines.",
      "The optional repair-most step is left out, since it does not give the optimum.",
    ],
    parameters: {
      order: {
        summary:
          "The variable order: lines that share faults together, or lines as the faults first name them.",
        default: "related",
        choices: ["related", "natural"],
      },
      ...bddParameters,
    },
    load:
      (settings: Settings): Solver<Instance, Solution> =>
      (instance: Instance, context: Context): Answer<Solution> => {
        const { cover, decode } = asCover(instance);
        return mapAnswer(solve(cover, settings, context), decode);
      },
  };
}

function solve(cover: Cover, settings: Settings, context: Context): Answer<readonly number[]> {
  let peakNodes = 0;
  let siftings = 0;
  const answer = searchWithFilters(cover, (rest) => {
    const found = searchRepairFunction(rest, settings, context);
    peakNodes = Math.max(peakNodes, found.counters?.peakNodes ?? 0);
    siftings += found.counters?.siftings ?? 0;
    return found;
  });
  return { ...answer, counters: { ...answer.counters, peakNodes, siftings } };
}
