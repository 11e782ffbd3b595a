import { counted } from "../../core/words.ts";
import { drawFaultMap } from "../fault-map.ts";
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

export function describeMemoryRepair(instance: MemoryInstance, repair: MemoryRepair): string[] {
  const sentence = (noun: string, lines: readonly number[], spares: number): string =>
    `Replace ${noun} (${lines.length} of ${counted(spares, "spare")}): ${lines.join(", ") || "none"}`;
  return [
    sentence("rows", repair.rows, instance.spareRows),
    sentence("columns", repair.columns, instance.spareColumns),
  ];
}

export function drawMemory(instance: MemoryInstance, repair: MemoryRepair | null): string[] {
  return drawFaultMap({
    ...instance,
    onSpareRow: (row: number): boolean => repair?.rows.includes(row) ?? false,
    onSpareColumn: (_row: number, column: number): boolean => repair?.columns.includes(column) ?? false,
  });
}
