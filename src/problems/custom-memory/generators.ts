import type { Generator } from "../../core/generator.ts";
import type { CustomMemoryInstance } from "./instance.ts";

export const customMemoryGenerators: readonly Generator<CustomMemoryInstance>[] = [];
