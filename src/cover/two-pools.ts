/** The cheapest repair from one pool of spare rows and one of spare columns. */

import type { Answer } from "../core/answer.ts";
import { searchAnswer } from "../core/search-answer.ts";
import { inducedSubgraph, markOriginals, type Subgraph } from "../graph/subgraph.ts";
import type { Budget, Costs } from "./budget.ts";
import type { PartialRepair } from "./partial-repair.ts";
import { CheapestGoal } from "./search/cheapest-goal.ts";
import { searchCovers } from "./search/hull-search.ts";
import { SearchedComponent } from "./search/searched-component.ts";
import { cheapestStep } from "./staircase/cheapest-step.ts";
import { coverSeparately } from "./staircase/separately.ts";
import { splitFaults } from "./staircase/split.ts";
import { combine, type Staircase } from "./staircase/staircase.ts";

/** Up to this many lines, finding a component's whole staircase costs less than branching on it among others. */
export const LARGEST_SEARCHED_ALONE = 120;

/** Completes `repair`, and answers with its marks of the replaced lines. */
export function completeCheapest(repair: PartialRepair, costs: Costs, deadline: number): Answer<Int32Array> {
  if (!repair.mustRepair()) return { status: "infeasible" };
  const { graph, replaced, rows, columns } = repair;
  const budget: Budget = { rows, columns, rowCost: costs.rowCost, columnCost: costs.columnCost };
  const { staircases, large } = splitFaults(graph, replaced, rows);
  large.sort((first, second) => second.length - first.length);
  while (large.length > 1 && large[large.length - 1].length <= LARGEST_SEARCHED_ALONE) {
    const component = inducedSubgraph(graph, large.pop() ?? []);
    const staircase = new SearchedComponent(component, budget);
    if (!searchCovers(component.graph, staircase, deadline).isComplete) return { status: "timeout" };
    staircases.push(staircase);
  }
  if (large.length === 0 && coverSeparately(staircases, budget, replaced))
    return { status: "optimal", solution: replaced };
  const rest = combine(staircases, rows);
  const step = cheapestStep(rest.columns, budget);
  if (step === null) return { status: "infeasible" };
  if (large.length > 0)
    return searchCore(inducedSubgraph(graph, large.flat()), rest, budget, replaced, deadline);
  rest.cover(step.rows, replaced);
  return { status: "optimal", solution: replaced };
}

/** Only the part of the core's staircase that can improve the whole repair is searched. */
function searchCore(
  core: Subgraph,
  rest: Staircase,
  budget: Budget,
  replaced: Int32Array,
  deadline: number,
): Answer<Int32Array> {
  const goal = new CheapestGoal(core.graph.leftCount, rest.columns, budget);
  const { isComplete, nodes } = searchCovers(core.graph, goal, deadline);
  if (goal.best === null) return searchAnswer<Int32Array>(null, isComplete, nodes);
  rest.cover(goal.best.restRows, replaced);
  markOriginals(core, goal.best.lines, replaced);
  return searchAnswer(replaced, isComplete, nodes);
}
