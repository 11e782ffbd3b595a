import type { Answer } from "../../../core/answer.ts";
import type { Method } from "../../../core/method.ts";
import type { Cell } from "../../fields.ts";
import type { MemoryInstance, MemoryRepair } from "../instance.ts";
import { HUANG } from "./sources.ts";

function solve(instance: MemoryInstance): Answer<MemoryRepair> {
  const { spareRows, spareColumns } = instance;
  const rows = new Set(instance.faultyRows);
  const columns = new Set(instance.faultyColumns);
  const registers = spareRows + spareColumns - rows.size - columns.size;
  const pivots: Cell[] = [];
  const pivotRows = new Set(rows);
  const pivotColumns = new Set(columns);
  for (const [row, column] of instance.faults) {
    if (rows.has(row) || columns.has(column)) continue;
    if (pivotRows.has(row)) rows.add(row);
    else if (pivotColumns.has(column)) columns.add(column);
    else if (pivots.length >= registers) return { status: "gave-up", counters: { pivots: pivots.length } };
    else {
      pivots.push([row, column]);
      pivotRows.add(row);
      pivotColumns.add(column);
    }
  }
  for (const [row, column] of pivots) {
    if (rows.has(row) || columns.has(column)) continue;
    if (rows.size < spareRows) rows.add(row);
    else columns.add(column);
  }
  const counters = { pivots: pivots.length };
  if (rows.size > spareRows || columns.size > spareColumns) return { status: "gave-up", counters };
  const ascending = (lines: Set<number>): number[] => [...lines].sort((first, second) => first - second);
  return { status: "feasible", solution: { rows: ascending(rows), columns: ascending(columns) }, counters };
}

export const esp: Method<MemoryInstance, MemoryRepair> = {
  name: "esp",
  kind: "heuristic",
  summary:
    "Essential spare pivoting: replaces each line that is met twice, and then the lone faults, rows first.",
  source: HUANG,
  assumptions: [
    "The threshold is 2, the only one for which the paper gives a procedure.",
    "A fault on an essential line is covered, and marks nothing more. One that matches two other pivots marks the row. " +
      "The paper's example needs the first rule and is silent on the second.",
    "Whole-line faults are replaced before the test starts, and costs play no part.",
  ],
  ignoresAddresses: true,
  load: () => solve,
};
