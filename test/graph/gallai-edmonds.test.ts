import fc from "fast-check";
import { expect, test } from "vitest";
import { gallaiEdmonds } from "../../src/graph/gallai-edmonds.ts";
import { maximumMatching } from "../../src/graph/matching.ts";
import { bipartiteGraphs } from "../support/graphs.ts";

function minimumCovers(leftCount, edges) {
  const covers = Array.from({ length: 2 ** leftCount }, (_, leftSet) => {
    const lefts = [...Array(leftCount).keys()].filter((left) => ((leftSet >> left) & 1) === 1);
    return new Set([...lefts, ...edges.filter(([left]) => !lefts.includes(left)).map(([, right]) => right)]);
  });
  const least = Math.min(...covers.map((cover) => cover.size));
  return covers.filter((cover) => cover.size === least);
}

test("sorts the vertices by whether every, some or no minimum cover has them", () => {
  fc.assert(
    fc.property(bipartiteGraphs(7, 1), ({ graph, edges }) => {
      const covers = minimumCovers(graph.leftCount, edges);
      const expected = Array.from({ length: graph.vertexCount }, (_, vertex) => {
        if (covers.every((cover) => cover.has(vertex))) return "every";
        return covers.some((cover) => cover.has(vertex)) ? "some" : "none";
      });
      expect(gallaiEdmonds(graph, maximumMatching(graph))).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});
