import fc from "fast-check";
import { expect, test } from "vitest";
import { bipartiteGraph } from "../../src/graph/bipartite.ts";
import { maximumMatching } from "../../src/graph/matching.ts";
import { bipartiteGraphs, coverSizes } from "../support/graphs.ts";

test("the matching is legal and as large as the smallest cover", () => {
  fc.assert(
    fc.property(bipartiteGraphs(8), ({ graph, edges }) => {
      const mates = maximumMatching(graph);
      const matched = edges.filter(([left, right]) => mates[left] === right && mates[right] === left);
      expect(mates.filter((mate) => mate >= 0)).toHaveLength(2 * matched.length);
      expect(matched.length).toBe(Math.min(...coverSizes(graph.leftCount, edges).map(([a, b]) => a + b)));
    }),
    { numRuns: 300 },
  );
});

test("an augmenting path through 100,000 vertices does not overflow the stack", () => {
  const length = 50_000;
  const steps = Array.from({ length: length - 1 }, (_, step) => step);
  const lefts = [...steps, ...steps, length - 1];
  const rights = [...steps.map((step) => step + 1), ...steps, length - 1];
  expect(maximumMatching(bipartiteGraph(length, length, lefts, rights))).not.toContain(-1);
});
