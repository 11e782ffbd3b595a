import { blockCover } from "../../src/problems/block-cover/index.ts";
import { boundedStretch } from "../../src/problems/bounded-stretch/index.ts";
import { compensationPaths } from "../../src/problems/compensation-paths/index.ts";
import { customMemory } from "../../src/problems/custom-memory/index.ts";
import { degradableArray } from "../../src/problems/degradable-array/index.ts";
import { diagonalSpares } from "../../src/problems/diagonal-spares/index.ts";
import { disjointCovers } from "../../src/problems/disjoint-covers/index.ts";
import { memoryRepair } from "../../src/problems/memory-repair/index.ts";
import { meshEmbedding } from "../../src/problems/mesh-embedding/index.ts";
import { routedPaths } from "../../src/problems/routed-paths/index.ts";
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
import { bruteForceCustom, customInstances } from "../support/custom-memory.ts";
import { bruteForceMemory, memoryInstances } from "../support/memory.ts";
import {
  bruteForceDegradable,
  bruteForceDiagonal,
  bruteForceRouted,
  degradableInstances,
  diagonalInstances,
  routedInstances,
} from "../support/meshes.ts";
import {
  bruteForceEmbedding,
  bruteForceStretch,
  embeddingInstances,
  stretchInstances,
} from "../support/placements.ts";
import { bruteForceMatching, matchingInstances } from "../support/spare-matching.ts";

/** Per problem: small random instances, and their optimum (null for none) by trying everything. */
export const oracles = [
  { problem: memoryRepair, instances: memoryInstances(), bruteForce: bruteForceMemory },
  { problem: sharedSpares, instances: sharedInstances, bruteForce: bruteForceShared },
  { problem: blockCover, instances: blockCoverInstances, bruteForce: bruteForceBlocks },
  { problem: customMemory, instances: customInstances, bruteForce: bruteForceCustom },
  { problem: disjointCovers, instances: disjointInstances, bruteForce: bruteForceDisjoint },
  { problem: spareMatching, instances: matchingInstances, bruteForce: bruteForceMatching },
  { problem: compensationPaths, instances: pathsInstances, bruteForce: bruteForcePaths },
  { problem: degradableArray, instances: degradableInstances, bruteForce: bruteForceDegradable },
  { problem: routedPaths, instances: routedInstances, bruteForce: bruteForceRouted },
  { problem: diagonalSpares, instances: diagonalInstances, bruteForce: bruteForceDiagonal },
  { problem: meshEmbedding, instances: embeddingInstances, bruteForce: bruteForceEmbedding },
  { problem: boundedStretch, instances: stretchInstances, bruteForce: bruteForceStretch },
];
