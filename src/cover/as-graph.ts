import type { CoverView } from "../../encodings/cover.ts";
import type { ProblemGraph } from "../core/problem-graph.ts";

/** Lines are nodes, and a fault with two lines is an edge. Any other fault is a node, joined to its lines. */
export function coverGraph({ cover, lineName }: CoverView<unknown>): ProblemGraph {
  const nodes: ProblemGraph["nodes"][number][] = cover.linePools.map((pool, line) => ({
    key: `line${line}`,
    attributes: {
      kind: "line",
      label: lineName(line),
      pool,
      spares: cover.poolSizes[pool],
      cost: cover.lineCosts[line],
    },
  }));
  const edges = cover.faults.flatMap((lines, fault) => {
    if (lines.length === 2) return [{ source: `line${lines[0]}`, target: `line${lines[1]}` }];
    nodes.push({
      key: `fault${fault}`,
      attributes: { kind: "fault", label: `fault ${fault}`, faulty: true },
    });
    return lines.map((line) => ({ source: `fault${fault}`, target: `line${line}` }));
  });
  return { attributes: {}, nodes, edges };
}
