import { counted, listed } from "../../core/words.ts";
import { describeReplaced, drawFaultMap } from "../fault-map.ts";
import type { MemoryInstance, MemoryRepair } from "./instance.ts";

export function describeMemory(instance: MemoryInstance): string {
  const wholeLines = (instance.faultyRows?.length ?? 0) + (instance.faultyColumns?.length ?? 0);
  return [
    `${instance.rows} × ${instance.columns}`,
    counted(instance.faults.length, "fault"),
    ...(wholeLines > 0 ? [counted(wholeLines, "faulty line")] : []),
    counted(instance.spareRows, "spare row"),
    counted(instance.spareColumns, "spare column"),
  ].join(", ");
}

export function describeMemoryRepair(_instance: MemoryInstance, repair: MemoryRepair): string[] {
  return [describeReplaced([listed("row", repair.rows), listed("column", repair.columns)])];
}

export function drawMemory(instance: MemoryInstance, repair: MemoryRepair | null): string[] {
  return drawFaultMap({
    ...instance,
    onSpareRow: (row: number): boolean => repair?.rows.includes(row) ?? false,
    onSpareColumn: (_row: number, column: number): boolean => repair?.columns.includes(column) ?? false,
  });
}
