import type { Link } from "../../../encodings/spare-matching.ts";
import { InputError } from "../../core/input-error.ts";
import {
  type Attributes,
  type GraphEdge,
  type GraphNode,
  type LazyGraph,
  lazyGraph,
  type ProblemGraph,
} from "../../core/problem-graph.ts";
import type { MatchingInstance } from "./instance.ts";

export function matchingToGraph(instance: MatchingInstance): LazyGraph {
  const faults = new Set(instance.faults);
  function* nodes(): Generator<GraphNode> {
    for (let primary = 0; primary < instance.primaries; primary++)
      yield { key: `p${primary}`, attributes: { kind: "primary", faulty: faults.has(primary) } };
    for (let spare = 0; spare < instance.spares; spare++)
      yield { key: `s${spare}`, attributes: { kind: "spare" } };
  }
  function* edges(): Generator<GraphEdge> {
    for (const [link, [primary, spare]] of instance.links.entries())
      yield {
        source: `p${primary}`,
        target: `s${spare}`,
        ...(instance.linkCosts && { attributes: { cost: instance.linkCosts[link] } }),
      };
  }
  return lazyGraph(nodes, edges, instance.goal ? { goal: instance.goal } : {});
}

/** `bipartite` is how NetworkX marks the two sides. */
function kindOf({ kind, bipartite }: Attributes): string | undefined {
  const given = String(kind ?? ["primary", "spare"][Number(bipartite)]).toLowerCase();
  return given === "primary" || given === "spare" ? given : undefined;
}

function isFaulty(key: string, { faulty = false }: Attributes): boolean {
  if (/^(true|1|yes)$/i.test(String(faulty))) return true;
  if (/^(false|0|no|)$/i.test(String(faulty))) return false;
  throw new InputError(`node "${key}": faulty must be true or false, not "${faulty}".`);
}

/** Primaries and spares are each numbered in the order of the nodes. A faulty spare loses its links. */
export function matchingFromGraph({
  attributes,
  nodes,
  edges,
}: ProblemGraph): Record<string, unknown> | undefined {
  if (!nodes.some((node) => kindOf(node.attributes))) return undefined;
  const primaries = new Map<string, number>();
  const spares = new Map<string, number>();
  const faulty = new Set(nodes.filter((node) => isFaulty(node.key, node.attributes)).map((node) => node.key));
  for (const node of nodes) {
    const kind = kindOf(node.attributes);
    if (kind === undefined)
      throw new InputError(`node "${node.key}": its kind must be "primary" or "spare".`);
    const numbers = kind === "primary" ? primaries : spares;
    numbers.set(node.key, numbers.size);
  }
  const usable = edges.filter(
    ({ source, target }) => ![source, target].some((key) => spares.has(key) && faulty.has(key)),
  );
  const links = usable.map(({ source, target }): Link => {
    const [primary, spare] = [
      primaries.get(source) ?? primaries.get(target),
      spares.get(source) ?? spares.get(target),
    ];
    if (primary !== undefined && spare !== undefined) return [primary, spare];
    throw new InputError(`the edge from "${source}" to "${target}" does not join a primary to a spare.`);
  });
  const costs = usable.map((edge) => edge.attributes?.cost ?? edge.attributes?.weight);
  return {
    ...(attributes.goal !== undefined && { goal: attributes.goal }),
    primaries: primaries.size,
    spares: spares.size,
    links,
    ...(costs.some((cost) => cost !== undefined) && { linkCosts: costs.map((cost) => cost ?? 1) }),
    faults: [...faulty].flatMap((key) => primaries.get(key) ?? []),
  };
}
