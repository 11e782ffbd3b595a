import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseInstance } from "../../src/input/validate.ts";
import { findProblem } from "../../src/problems/index.ts";
import { checkedSolver } from "../support/methods.ts";
import { oracles } from "./oracles.ts";

const shared = {
  problem: "shared-spares",
  rows: 4,
  columns: 4,
  blocks: [2, 2],
  spareRows: 1,
  spareColumns: 1,
  faults: [
    [0, 0],
    [2, 1],
  ],
};
const blocks = {
  problem: "block-cover",
  pools: [{ name: "p", size: 1 }],
  blocks: [
    { name: "a", pool: "p" },
    { name: "b", pool: "p" },
  ],
  faults: [["a", "b"]],
};
const disjoint = {
  problem: "disjoint-covers",
  rows: 1,
  columns: 2,
  spareRowSets: 1,
  spareColumnSets: 1,
  arrays: [
    [
      [0, 0],
      [0, 1],
    ],
    [[0, 0]],
  ],
};
const matching = {
  problem: "spare-matching",
  primaries: 3,
  spares: 2,
  links: [
    [0, 0],
    [0, 1],
    [1, 0],
    [2, 0],
  ],
  faults: [0, 1],
};
const paths = {
  problem: "compensation-paths",
  size: [4, 4],
  faults: [
    [1, 2],
    [2, 3],
  ],
};
const banks = {
  problem: "custom-memory",
  address: [
    { name: "bank", size: 2 },
    { name: "row", size: 6 },
  ],
  spares: [{ name: "pairs", count: 1, per: ["bank"], replaces: ["bank", "row/2"] }],
  faults: [
    [0, 1],
    [0, 5],
  ],
};
const pairs = (...units) => ({
  repairs: units.map(([bank, pair]) => ({ spare: "pairs", at: { bank, "row/2": pair } })),
});
const cover = (rows, columns) => ({ rows, columns });
const going = (...sides) => ({ paths: sides.map((to, index) => ({ fault: paths.faults[index], to })) });

test.each([
  [
    shared,
    cover(
      [
        [0, 0],
        [2, 0],
      ],
      [],
    ),
    "more than 1 spares for the rows of block column 0",
  ],
  [shared, cover([[0, 1]], [[1, 1]]), "fault [0, 0] is not covered"],
  [shared, cover([[0, 2]], []), "there is no block column 2"],
  [blocks, { blocks: ["a", "b"] }, 'more spares than pool "p" has'],
  [blocks, { blocks: [] }, "fault 0 is not covered"],
  [blocks, { blocks: ["c"] }, 'there is no block "c"'],
  [banks, pairs([0, 0]), "fault [0, 5] is not covered"],
  [banks, pairs([0, 0], [0, 2]), 'more "pairs" than the pool'],
  [banks, pairs([1, 0], [1, 0]), "listed twice"],
  [banks, pairs([0, 3]), "there is no row/2 3"],
  [banks, { repairs: [{ spare: "rows", at: {} }] }, 'there is no spare "rows"'],
  [banks, { repairs: [{ spare: "pairs", at: { bank: 0, row: 1 } }] }, "does not name a unit"],
  [{ ...banks, deadSpares: [{ spare: "pairs", at: { bank: 0 } }] }, pairs([0, 0]), "than the pool"],
  [{ ...banks, faults: [[1, null]] }, pairs([1, 0]), "fault [1, 2] is not covered"],
  [{ ...banks, ecc: { word: ["bank"], corrects: 1 } }, pairs(), "the word of cell [0, 0] keeps more faults"],
  [disjoint, { covers: [cover([0], []), cover([0], [])] }, "more than 1 spares for row 0"],
  [disjoint, { covers: [cover([0], []), cover([], [1])] }, "fault [0, 0] of array 1 is not covered"],
  [
    { ...disjoint, minimumCovers: true },
    { covers: [cover([], [0, 1]), cover([0], [])] },
    "not a minimum one",
  ],
  [
    matching,
    {
      matching: [
        [0, 0],
        [1, 0],
      ],
    },
    "spare 0 is listed twice",
  ],
  [
    matching,
    {
      matching: [
        [0, 0],
        [1, 1],
      ],
    },
    "primary 1 has no link to spare 1",
  ],
  [matching, { matching: [[0, 1]] }, "faulty primary 1 has no spare"],
  [
    { ...matching, faults: [0] },
    {
      matching: [
        [0, 1],
        [1, 0],
      ],
    },
    "a healthy primary",
  ],
  [
    { ...matching, goal: "safe" },
    {
      matching: [
        [0, 1],
        [1, 0],
      ],
    },
    "not safe",
  ],
  [paths, going("east", "west"), "near-miss"],
  [paths, going("south", "north"), "near-miss"],
  [paths, going("east", "north"), "meets the path"],
  [paths, going("east"), "fault [2,3] has no path"],
  [{ ...paths, faults: [...paths.faults, [0, 2]] }, going("north", "east"), "meets the fault [0, 2]"],
  [{ ...paths, spares: ["east"] }, going("north", "east"), 'no spares at "north"'],
  [{ ...paths, barred: [{ element: [2, 4], to: "east" }] }, going("north", "east"), "is barred"],
  [
    { ...paths, fixedPaths: [{ fault: [1, 2], to: "west" }] },
    going("north", "east"),
    "fixed to go another way",
  ],
])("an illegal solution is refused: %#", (instance, solution, reason) => {
  expect(findProblem(instance.problem).check(instance, solution)).toEqual({
    legal: false,
    reason: expect.stringContaining(reason),
  });
});

test.each([
  [{ ...shared, blocks: [3, 2] }, "blocks[0]: 4 rows do not divide into 3 equal blocks"],
  [{ ...blocks, faults: [["aa"]] }, 'faults[0][0]: no block is named "aa"'],
  [{ ...blocks, blocks: [{ name: "a", pool: "q" }] }, 'no pool is named "q"'],
  [{ ...disjoint, arrays: [[[1, 0]]] }, "arrays[0][0]: row 1 is outside"],
  [{ ...matching, linkCosts: [1] }, "1 costs for 4 links"],
  [
    {
      ...matching,
      links: [
        [0, 0],
        [0, 0],
      ],
      linkCosts: [1, 2],
    },
    "listed again with another cost",
  ],
  [{ ...paths, faults: [[0, 0]] }, "no element sits in a corner"],
  [{ ...paths, spares: ["front"] }, 'has no side "front"'],
  [{ ...paths, fixedPaths: [{ fault: [3, 3], to: "east" }] }, "must start at a fault"],
])("a bad instance is refused: %#", (instance, message) => {
  return expect(parseInstance(instance, "file", "name")).rejects.toThrow(message);
});

describe.each(oracles)("$problem.name", ({ problem, instances }) => {
  const samples = fc.sample(instances, 20);

  test("the check judges any value without throwing", () => {
    const keys = [
      "rows",
      "columns",
      "blocks",
      "covers",
      "matching",
      "paths",
      "fault",
      "to",
      "placement",
      "offset",
      "replacements",
      "repairs",
    ];
    const junk = fc.dictionary(
      fc.constantFrom(...keys),
      fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 3 }),
    );
    for (const value of [null, 7, ...fc.sample(junk, 100)])
      expect(problem.check(samples[0], value)).toHaveProperty("legal");
  });

  test("instances and solutions can be put in words, and every edge of the graph has its nodes", async () => {
    const solve = await checkedSolver(problem, "auto");
    for (const instance of samples) {
      const { solution = null } = await solve(instance);
      const words = [
        problem.describeInstance(instance),
        ...problem.drawText(instance, solution),
        ...(solution ? problem.describeSolution(instance, solution) : []),
      ];
      expect(words.join("\n")).not.toMatch(/undefined|NaN|\[object/);
      const { nodes, edges } = problem.toGraph(instance);
      expect([...nodes].map((node) => node.key)).toEqual(
        expect.arrayContaining([...edges].flatMap((edge) => [edge.source, edge.target])),
      );
    }
  });
});
