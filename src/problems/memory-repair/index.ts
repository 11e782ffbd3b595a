import { encodeCover } from "../../../encodings/cover.ts";
import type { Encoding } from "../../../encodings/model.ts";
import { backendMethods } from "../../backends/index.ts";
import type { Problem } from "../../core/problem.ts";
import type { ProblemGraph } from "../../core/problem-graph.ts";
import { coverGraph } from "../../cover/as-graph.ts";
import { memoryAsCover } from "./as-cover.ts";
import { checkMemoryRepair } from "./check.ts";
import { memoryGenerators } from "./generators.ts";
import { type MemoryInstance, type MemoryRepair, memorySchema } from "./instance.ts";
import { auto } from "./methods/auto.ts";
import { pageb } from "./methods/pageb.ts";
import { repairMostMethod } from "./methods/repair-most.ts";
import { describeMemory, describeMemoryRepair, drawMemory } from "./text.ts";

function encode(instance: MemoryInstance): Encoding<MemoryRepair> {
  return encodeCover(memoryAsCover(instance));
}

export const memoryRepair: Problem<MemoryInstance, MemoryRepair> = {
  name: "memory-repair",
  summary: "Cover the faulty cells of a memory with spare rows and spare columns.",
  sense: "minimise",
  objective: "cost of the lines replaced",
  schema: memorySchema,
  methods: [auto, ...backendMethods(encode), pageb, repairMostMethod],
  generators: memoryGenerators,
  check: checkMemoryRepair,
  encode,
  toGraph: (instance: MemoryInstance): ProblemGraph => coverGraph(memoryAsCover(instance)),
  describeInstance: describeMemory,
  describeSolution: describeMemoryRepair,
  drawText: drawMemory,
};
