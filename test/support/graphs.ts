import fc from "fast-check";
import { bipartiteGraph } from "../../src/graph/bipartite.ts";

/** Random simple bipartite graphs, each with its edges as pairs of vertex numbers. */
export function bipartiteGraphs(largestSide: number, edgesPerVertex = 2) {
  const side = fc.noBias(fc.integer({ min: 1, max: largestSide }));
  return fc.tuple(side, side).chain(([leftCount, rightCount]) =>
    fc
      .uniqueArray(fc.noBias(fc.tuple(fc.nat(leftCount - 1), fc.nat(rightCount - 1))), {
        selector: String,
        maxLength: edgesPerVertex * (leftCount + rightCount),
        size: "max",
      })
      .map((pairs) => ({
        graph: bipartiteGraph(
          leftCount,
          rightCount,
          pairs.map(([left]) => left),
          pairs.map(([, right]) => right),
        ),
        edges: pairs.map(([left, right]) => [left, leftCount + right]),
      })),
  );
}

/** Every cover in which no right vertex is needless, as `[left vertices, right vertices]` counts. */
export function coverSizes(leftCount: number, edges: number[][]): [number, number][] {
  return Array.from({ length: 2 ** leftCount }, (_, leftSet) => [
    leftSet.toString(2).replaceAll("0", "").length,
    new Set(edges.filter(([left]) => ((leftSet >> left) & 1) === 0).map(([, right]) => right)).size,
  ]);
}
