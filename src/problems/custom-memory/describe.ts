import { counted } from "../../core/words.ts";
import { describeReplaced } from "../fault-map.ts";
import { placeName } from "./as-cover.ts";
import type { CustomMemoryInstance, FuseList } from "./instance.ts";

export function describeCustomMemory({ address, faults }: CustomMemoryInstance): string {
  return `${address.map(({ name, size }) => `${size} ${name}`).join(" × ")}, ${counted(faults.length, "fault")}`;
}

export function describeFuseList(_: CustomMemoryInstance, { repairs }: FuseList): string[] {
  return repairs.length === 0
    ? [describeReplaced([])]
    : repairs.map(({ spare, at }) => `${spare}: ${placeName(at)}`);
}
