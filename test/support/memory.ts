import fc from "fast-check";
import { type MemoryInstance, memorySchema } from "../../src/problems/memory-repair/instance.ts";

/** Small arrays with tight spares; some have costs, some have faulty lines. */
export function memoryInstances(largestSide = 8): fc.Arbitrary<MemoryInstance> {
  const side = fc.integer({ min: 1, max: largestSide });
  return fc.noBias(fc.tuple(side, side)).chain(([rows, columns]) => {
    const row = fc.noBias(fc.nat(rows - 1));
    const column = fc.noBias(fc.nat(columns - 1));
    return fc
      .record(
        {
          spareRows: fc.noBias(fc.nat(rows)),
          spareColumns: fc.noBias(fc.nat(columns)),
          faults: fc.array(fc.tuple(row, column), { maxLength: 2 * (rows + columns), size: "max" }),
          faultyRows: fc.array(row, { maxLength: 1 }),
          faultyColumns: fc.array(column, { maxLength: 1 }),
          rowCost: fc.nat(5),
          columnCost: fc.nat(5),
        },
        { requiredKeys: ["spareRows", "spareColumns", "faults"] },
      )
      .chain((fields) => fc.constantFrom(fields, fields, plain(fields)))
      .map((fields) => memorySchema.parse({ problem: "memory-repair", rows, columns, ...fields }));
  });
}

function plain({ spareRows, spareColumns, faults }) {
  return { spareRows, spareColumns, faults };
}

/** The least cost over every set of rows, or null if there is no repair. */
export function bruteForceMemory(instance: MemoryInstance): number | null {
  let best = null;
  for (let rowSet = 0; rowSet < 2 ** instance.rows; rowSet++) {
    const isReplaced = (row) => ((rowSet >> row) & 1) === 1;
    const rowCount = rowSet.toString(2).replaceAll("0", "").length;
    if (rowCount > instance.spareRows || !(instance.faultyRows ?? []).every(isReplaced)) continue;
    const columns = new Set(instance.faultyColumns);
    for (const [row, column] of instance.faults) if (!isReplaced(row)) columns.add(column);
    if (columns.size > instance.spareColumns) continue;
    const cost = rowCount * (instance.rowCost ?? 1) + columns.size * (instance.columnCost ?? 1);
    if (best === null || cost < best) best = cost;
  }
  return best;
}
