import { expect, test } from "vitest";
import { bipartiteGraph } from "../../src/graph/bipartite.ts";
import { connectedComponents } from "../../src/graph/components.ts";

const graph = bipartiteGraph(4, 3, [0, 1, 1, 3], [0, 0, 1, 2]);

function listed({ count, start, vertices }) {
  return Array.from({ length: count }, (_, index) => [...vertices.subarray(start[index], start[index + 1])]);
}

test("vertices without an edge are in no component", () => {
  expect(listed(connectedComponents(graph))).toEqual([
    [0, 4, 1, 5],
    [3, 6],
  ]);
});

test("a removed vertex connects nothing", () => {
  const removed = Int32Array.of(0, 0, 0, 0, 1, 0, 0);
  expect(listed(connectedComponents(graph, removed))).toEqual([
    [1, 5],
    [3, 6],
  ]);
});
