export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** An undirected graph as plain data, in the serialised form of graphology. */
export interface ProblemGraph {
  readonly attributes: Attributes;
  /** Each has a `kind`, such as "row" or "spare". Those with `faulty: true` are drawn so. */
  readonly nodes: readonly { readonly key: string; readonly attributes: Attributes }[];
  readonly edges: readonly {
    readonly source: string;
    readonly target: string;
    readonly attributes?: Attributes;
  }[];
}

export type GraphNode = ProblemGraph["nodes"][number];
export type GraphEdge = ProblemGraph["edges"][number];

/** A graph that may be too large to hold. Its nodes and edges can each be gone through more than once. */
export interface LazyGraph {
  readonly attributes: Attributes;
  readonly nodes: Iterable<GraphNode>;
  readonly edges: Iterable<GraphEdge>;
}

export function lazyGraph(
  nodes: () => Iterator<GraphNode>,
  edges: () => Iterator<GraphEdge>,
  attributes: Attributes = {},
): LazyGraph {
  return { attributes, nodes: { [Symbol.iterator]: nodes }, edges: { [Symbol.iterator]: edges } };
}
