import type { Budget } from "../budget.ts";

export interface Step {
  readonly rows: number;
  readonly cost: number;
}

/** The cheapest step of a staircase that fits the spares, or null if none does. */
export function cheapestStep(columns: Int32Array, budget: Budget): Step | null {
  let bestRows = -1;
  let bestCost = Number.POSITIVE_INFINITY;
  for (
    let rows = Math.min(columns.length - 1, budget.rows);
    rows >= 0 && columns[rows] <= budget.columns;
    rows--
  ) {
    const cost = rows * budget.rowCost + columns[rows] * budget.columnCost;
    if (cost > bestCost) continue;
    bestRows = rows;
    bestCost = cost;
  }
  return bestRows < 0 ? null : { rows: bestRows, cost: bestCost };
}
