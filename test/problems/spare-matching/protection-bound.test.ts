import { expect, test } from "vitest";
import { bipartiteGraph } from "../../../src/graph/bipartite.ts";
import { ProtectionBound } from "../../../src/problems/spare-matching/search/protection-bound.ts";

test("one free spare protects millions of primaries, whose prices add up past 32 bits", () => {
  const count = 4_300_000;
  const primaries = new Int32Array(count).map((_, primary) => primary);
  const graph = bipartiteGraph(count, 1, primaries, new Int32Array(count));
  const withSurplus = (surplus) =>
    new ProtectionBound(graph, { regions: { [count]: 0 }, surplus: [surplus] });
  expect(withSurplus(1).exceeds(0, primaries, [count])).toBe(false);
  expect(withSurplus(0).exceeds(0, primaries, [count])).toBe(true);
});
