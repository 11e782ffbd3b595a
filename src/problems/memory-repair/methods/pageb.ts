import type { Method } from "../../../core/method.ts";
import { pagebMethod } from "../../../cover/pageb/index.ts";
import { memoryAsCover } from "../as-cover.ts";
import type { MemoryInstance, MemoryRepair } from "../instance.ts";

export const pageb: Method<MemoryInstance, MemoryRepair> = pagebMethod(memoryAsCover);
