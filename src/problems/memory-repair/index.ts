import type { Problem } from "../../core/problem.ts";
import { coverParts } from "../cover-problem.ts";
import { memoryAsCover } from "./as-cover.ts";
import { checkMemoryRepair } from "./check.ts";
import { memoryGenerators } from "./generators.ts";
import { type MemoryInstance, type MemoryRepair, memorySchema } from "./instance.ts";
import { auto } from "./methods/auto.ts";
import { pageb } from "./methods/pageb.ts";
import { repairMostMethod } from "./methods/repair-most.ts";
import { describeMemory, describeMemoryRepair, drawMemory } from "./text.ts";

export const memoryRepair: Problem<MemoryInstance, MemoryRepair> = {
  name: "memory-repair",
  summary: "Cover the faulty cells of a memory with spare rows and spare columns.",
  objective: "cost of the lines replaced",
  schema: memorySchema,
  ...coverParts(memoryAsCover, auto, [pageb, repairMostMethod]),
  generators: memoryGenerators,
  check: checkMemoryRepair,
  describeInstance: describeMemory,
  describeSolution: describeMemoryRepair,
  drawText: drawMemory,
};
