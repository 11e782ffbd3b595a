import type { BipartiteGraph } from "./bipartite.ts";

/** Whether a vertex is in every minimum vertex cover, in some, or in none: the sets A, C and D. */
export type CoverMembership = "every" | "some" | "none";

/**
 * The Gallai-Edmonds partition of a bipartite graph, from a maximum matching. D is what alternating
 * paths of even length reach from the unmatched vertices, and A is the neighbourhood of D.
 */
export function gallaiEdmonds(graph: BipartiteGraph, mates: Int32Array): CoverMembership[] {
  const memberships = Array.from(mates, (mate): CoverMembership => (mate < 0 ? "none" : "some"));
  const reached = [...memberships.keys()].filter((vertex) => mates[vertex] < 0);
  for (const vertex of reached) {
    for (let arc = graph.start[vertex]; arc < graph.start[vertex + 1]; arc++) {
      const neighbour = graph.neighbours[arc];
      if (memberships[neighbour] !== "some") continue;
      memberships[neighbour] = "every";
      memberships[mates[neighbour]] = "none";
      reached.push(mates[neighbour]);
    }
  }
  return memberships;
}
