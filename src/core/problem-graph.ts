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
