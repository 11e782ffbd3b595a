import fc from "fast-check";
import { expect, test } from "vitest";
import { type Cover, chosenLines, coverModel } from "../../encodings/cover.ts";
import { cadicalBackend } from "../../src/backends/cadical.ts";
import { handOver } from "../../src/backends/hand-over.ts";
import { mapAnswer } from "../../src/core/answer.ts";
import { Random } from "../../src/core/random.ts";
import { cheapestCover } from "../../src/cover/auto.ts";
import { blockStructure } from "../../src/cover/blocks/block-structure.ts";
import { searchPools } from "../../src/cover/pools/index.ts";
import { bipartiteCovers, bruteForceCover, coverCost } from "../support/cover.ts";
import { times } from "../support/drawn.ts";

const NO_LIMIT = { deadline: Number.POSITIVE_INFINITY };
const seeds = fc.noBias(fc.nat());

function anyCover(random: Random, lines: number, faults: number, pools: number): Cover {
  const dearest = random.below(2) * 5;
  return {
    linePools: times(lines, () => random.below(pools)),
    lineCosts: times(lines, () => (dearest > 0 ? random.below(dearest) : 1)),
    poolSizes: times(pools, () => Math.floor(lines / pools / 2) + random.below(2)),
    faults: times(faults, () => random.sample(lines, 2 + random.below(2))),
  };
}

/** A grid of blocks, each with `side` rows and columns. */
function gridCover(random: Random, grid: number, side: number, faults: number, spares: number): Cover {
  const poolOf = (line) => {
    const block = Math.floor(line / (2 * side));
    return line % (2 * side) < side ? block % grid : grid + Math.floor(block / grid);
  };
  const poolCosts = times(2 * grid, () => random.below(4));
  const linePools = times(grid * grid * 2 * side, poolOf);
  return {
    linePools,
    lineCosts: linePools.map((pool) => poolCosts[pool]),
    poolSizes: times(2 * grid, () => spares + random.below(3)),
    faults: times(faults, () => {
      const first = random.below(grid * grid) * 2 * side;
      return [first + random.below(side), first + side + random.below(side)];
    }),
  };
}

function provedCost(cover: Cover, answer) {
  expect(["optimal", "infeasible"]).toContain(answer.status);
  if (answer.status === "infeasible") return null;
  expect(coverCost(cover, answer.solution)).not.toBeNull();
  return coverCost(cover, answer.solution);
}

const bySat = async (cover: Cover) =>
  provedCost(cover, mapAnswer(await handOver(cadicalBackend, coverModel(cover), NO_LIMIT), chosenLines));

test.each([
  ["rows and columns", bipartiteCovers()],
  ["faults with up to three lines", seeds.map((seed) => anyCover(new Random(seed), 9, 9, 3))],
  ["blocks", seeds.map((seed) => gridCover(new Random(seed), 2, 3, 10, 1))],
])("auto agrees with brute force on %s", async (_, covers) => {
  for (const cover of fc.sample(covers, 300)) {
    expect(provedCost(cover, await cheapestCover(cover, NO_LIMIT))).toBe(bruteForceCover(cover));
  }
});

test("the choice among blocks agrees with SAT where it has to branch", async () => {
  for (const seed of fc.sample(seeds, 25)) {
    const cover = gridCover(new Random(seed), 3, 4, 40, 3);
    expect(blockStructure(cover)).not.toBeNull();
    expect(provedCost(cover, await cheapestCover(cover, NO_LIMIT))).toBe(await bySat(cover));
  }
});

test("the general search agrees with SAT where it restarts", async () => {
  let mostNodes = 0;
  for (const seed of fc.sample(seeds, 15)) {
    const cover = anyCover(new Random(seed), 40, 70, 8);
    const answer = searchPools(cover, () => true);
    mostNodes = Math.max(mostNodes, answer.counters?.nodes ?? 0);
    expect(provedCost(cover, answer)).toBe(await bySat(cover));
  }
  expect(mostNodes).toBeGreaterThan(100);
});

test("a search that is cut short claims no proof", () => {
  const answer = searchPools(anyCover(new Random(1), 40, 70, 8), (nodes) => nodes < 3);
  expect(answer.status).toBe("timeout");
});
