// A method of your own, for memory-repair:
//   sparebench compare instances/memory-repair/starter.jsonl --methods auto,examples/first-fit.mjs

/** Gives each uncovered fault a spare of the kind that has more left. */
export default function firstFit({ faults, spareRows, spareColumns, faultyRows, faultyColumns }) {
  const rows = new Set(faultyRows);
  const columns = new Set(faultyColumns);
  for (const [row, column] of faults) {
    if (rows.has(row) || columns.has(column)) continue;
    if (spareRows - rows.size >= spareColumns - columns.size) rows.add(row);
    else columns.add(column);
  }
  if (rows.size > spareRows || columns.size > spareColumns) return { status: "gave-up" };
  return { status: "feasible", solution: { rows: [...rows], columns: [...columns] } };
}
