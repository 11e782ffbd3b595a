/** Spares for a fault graph, which has rows on the left and columns on the right. */
export interface Spares {
  readonly rows: number;
  readonly columns: number;
}

/** The cost of using one spare. */
export interface Costs {
  readonly rowCost: number;
  readonly columnCost: number;
}

export type Budget = Spares & Costs;
