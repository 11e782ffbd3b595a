import fc from "fast-check";
import { expect, test } from "vitest";
import { relatedOrder } from "../../src/graph/related-order.ts";

const upTo = (count) => [...Array(count).keys()];

/** The most unplaced vertices that placed ones ever touch. */
function widestFrontier(order, edges) {
  const frontiers = order.map((_, count) => {
    const placed = new Set(order.slice(0, count));
    const cut = edges.filter(([first, second]) => placed.has(first) !== placed.has(second));
    return new Set(cut.flat().filter((vertex) => !placed.has(vertex))).size;
  });
  return Math.max(...frontiers);
}

test("lists each vertex once", () => {
  const groups = fc.array(fc.array(fc.nat(11), { maxLength: 4 }));
  fc.assert(
    fc.property(groups, groups, (related, counted) => {
      expect(relatedOrder(12, related, counted).sort((a, b) => a - b)).toEqual(upTo(12));
    }),
  );
});

test("sweeps a ladder along its length however it is numbered", () => {
  fc.assert(
    fc.property(fc.shuffledSubarray(upTo(40), { minLength: 40 }), (names) => {
      const rails = upTo(38).map((vertex) => [vertex, vertex + 2]);
      const rungs = upTo(20).map((rung) => [2 * rung, 2 * rung + 1]);
      const edges = [...rails, ...rungs].map((edge) => edge.map((vertex) => names[vertex]));
      expect(widestFrontier(relatedOrder(40, edges, []), edges)).toBe(2);
    }),
    { numRuns: 20 },
  );
});

test("keeps components whole, and those that share a counter side by side", () => {
  const pairs = upTo(4).map((vertex) => [vertex, vertex + 4]);
  const evensAndOdds = [0, 1].map((parity) => [parity, parity + 2]);
  expect(relatedOrder(8, pairs, evensAndOdds).map((vertex) => vertex % 4)).toEqual([0, 0, 2, 2, 1, 1, 3, 3]);
});

test("the frontier in a binary tree grows with its depth, not its width", () => {
  const edges = upTo(254).map((edge) => [edge >> 1, edge + 1]);
  expect(widestFrontier(relatedOrder(255, edges, []), edges)).toBeLessThanOrEqual(8);
});
