import type { Method } from "../../../core/method.ts";
import { pivotMethod } from "../../../cover/pivot.ts";
import { customMemoryAsCover } from "../as-cover.ts";
import type { CustomMemoryInstance, FuseList } from "../instance.ts";
import { ECC_FAULTS, LOCAL_FIRST, localFirstRanks } from "./local-first.ts";

export const pivot: Method<CustomMemoryInstance, FuseList> = pivotMethod(
  customMemoryAsCover,
  ["A pivot tries the most local spare first.", LOCAL_FIRST, ECC_FAULTS],
  localFirstRanks,
);
