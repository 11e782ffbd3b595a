import { memoryRepair } from "../../src/problems/memory-repair/index.ts";
import { bruteForceMemory, memoryInstances } from "../support/memory.ts";

/** Per problem: small random instances, and their optimum (null for none) by trying everything. */
export const oracles = [
  { problem: memoryRepair, instances: memoryInstances(), bruteForce: bruteForceMemory },
];
