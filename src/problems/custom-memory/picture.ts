import { Picture } from "../../core/picture.ts";
import type { CustomMemoryInstance, FuseList } from "./instance.ts";

export function customMemoryPicture(_instance: CustomMemoryInstance, _repair: FuseList | null): Picture {
  return new Picture({});
}

export function drawCustomMemory(_instance: CustomMemoryInstance, _repair: FuseList | null): string[] {
  return [];
}
