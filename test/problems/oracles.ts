import { blockCover } from "../../src/problems/block-cover/index.ts";
import { compensationPaths } from "../../src/problems/compensation-paths/index.ts";
import { disjointCovers } from "../../src/problems/disjoint-covers/index.ts";
import { memoryRepair } from "../../src/problems/memory-repair/index.ts";
import { sharedSpares } from "../../src/problems/shared-spares/index.ts";
import { spareMatching } from "../../src/problems/spare-matching/index.ts";
import { bruteForcePaths, pathsInstances } from "../support/compensation-paths.ts";
import {
  blockCoverInstances,
  bruteForceBlocks,
  bruteForceDisjoint,
  bruteForceShared,
  disjointInstances,
  sharedInstances,
} from "../support/covers.ts";
import { bruteForceMemory, memoryInstances } from "../support/memory.ts";
import { bruteForceMatching, matchingInstances } from "../support/spare-matching.ts";

/** Per problem: small random instances, and their optimum (null for none) by trying everything. */
export const oracles = [
  { problem: memoryRepair, instances: memoryInstances(), bruteForce: bruteForceMemory },
  { problem: sharedSpares, instances: sharedInstances, bruteForce: bruteForceShared },
  { problem: blockCover, instances: blockCoverInstances, bruteForce: bruteForceBlocks },
  { problem: disjointCovers, instances: disjointInstances, bruteForce: bruteForceDisjoint },
  { problem: spareMatching, instances: matchingInstances, bruteForce: bruteForceMatching },
  { problem: compensationPaths, instances: pathsInstances, bruteForce: bruteForcePaths },
];
