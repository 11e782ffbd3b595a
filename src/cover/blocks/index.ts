/** Covers that fall into blocks: each block's trade-offs are found alone, and one is chosen per block. */
import type { Answer } from "../../core/answer.ts";
import { mapAnswer } from "../../core/answer.ts";
import { type MayGoOn, searchAnswer } from "../../core/search-answer.ts";
import { inducedSubgraph } from "../../graph/subgraph.ts";
import { PartialRepair } from "../partial-repair.ts";
import { searchCovers } from "../search/hull-search.ts";
import { SearchedComponent } from "../search/searched-component.ts";
import { splitFaults } from "../staircase/split.ts";
import { combine, type Staircase } from "../staircase/staircase.ts";
import { completeCheapest, LARGEST_SEARCHED_ALONE } from "../two-pools.ts";
import type { Block, BlockStructure } from "./block-structure.ts";
import { chooseSteps } from "./step-choice.ts";

function replacedLines(block: Block, replaced: Int32Array): number[] {
  return block.lines.filter((_, vertex) => replaced[vertex] === 1);
}

/** The staircase of what a repair leaves, or null if a component is too large or time is up. */
function staircaseAfter(repair: PartialRepair, deadline: number): Staircase | null {
  const { staircases, large } = splitFaults(repair.graph, repair.replaced, repair.rows);
  for (const lines of large) {
    if (lines.length > LARGEST_SEARCHED_ALONE) return null;
    const component = inducedSubgraph(repair.graph, lines);
    const staircase = new SearchedComponent(component, repair);
    if (!searchCovers(component.graph, staircase, deadline).isComplete) return null;
    staircases.push(staircase);
  }
  return combine(staircases, repair.rows);
}

/** Answers `timeout` or `feasible` also when it stops short of the deadline, for another solver to go on. */
export function coverBlocks(
  { blocks, poolCosts }: BlockStructure,
  poolSizes: readonly number[],
  deadline: number,
  mayGoOn: MayGoOn,
): Answer<number[]> {
  const repairs = blocks.map(
    ({ graph, rowPool, columnPool }) =>
      new PartialRepair(graph, { rows: poolSizes[rowPool], columns: poolSizes[columnPool] }),
  );
  if (blocks.length === 1) {
    const costs = { rowCost: poolCosts[blocks[0].rowPool], columnCost: poolCosts[blocks[0].columnPool] };
    const answer = completeCheapest(repairs[0], costs, deadline);
    return mapAnswer(answer, (replaced) => replacedLines(blocks[0], replaced));
  }
  const sparesLeft = [...poolSizes];
  for (const [index, repair] of repairs.entries()) {
    const { rows, columns } = repair;
    if (!repair.mustRepair()) return { status: "infeasible" };
    sparesLeft[blocks[index].rowPool] -= rows - repair.rows;
    sparesLeft[blocks[index].columnPool] -= columns - repair.columns;
  }
  const staircases: Staircase[] = [];
  for (const repair of repairs) {
    const staircase = staircaseAfter(repair, deadline);
    if (staircase === null) return { status: "timeout" };
    staircases.push(staircase);
  }
  const stairs = blocks.map(({ rowPool, columnPool }, index) => ({
    rowPool,
    columnPool,
    columns: staircases[index].columns,
  }));
  const { rows, isComplete, nodes } = chooseSteps(stairs, sparesLeft, poolCosts, mayGoOn);
  if (rows === null) return searchAnswer<number[]>(null, isComplete, nodes);
  const lines: number[] = [];
  blocks.forEach((block, index) => {
    staircases[index].cover(rows[index], repairs[index].replaced);
    for (const line of replacedLines(block, repairs[index].replaced)) lines.push(line);
  });
  return searchAnswer(lines, isComplete, nodes);
}
