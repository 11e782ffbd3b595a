/**
 * The linear program of some rows at a node, from which the multipliers of a sum come. It minimises t, by which
 * every stretchy row may exceed its bound, so t > 0 refutes the node. Floating point only suggests: sums are exact.
 */
import type { Highs } from "highs";
import type { ProofNode } from "./node.ts";

/**
 * Rows that are not stretchy may be broken too, which keeps the program feasible, so that there are always duals.
 * The price of that must exceed the sum of their duals, which in a flow grows with the rows and the paths' lengths.
 */
const LEAST_PENALTY = 1000;
const NEGLIGIBLE = 1e-9;

export interface Relaxed {
  readonly excess: number;
  /** Per variable of the program, in its order. */
  readonly values: Float64Array;
  readonly duals: readonly (readonly [row: number, multiplier: number])[];
}

export class Relaxation {
  private readonly solver: ReturnType<Highs["createModel"]>;
  private readonly scales: readonly number[];
  private readonly penalty: number;

  /** The rows have no open variable other than these. */
  constructor(
    highs: Highs,
    private readonly node: ProofNode,
    readonly variables: readonly number[],
    private readonly rows: readonly number[],
    isStretchy: (row: number) => boolean,
  ) {
    const rigidCount = rows.filter((row) => row >= node.clauseCount && !isStretchy(row)).length;
    this.penalty = Math.max(LEAST_PENALTY, rigidCount ** 1.5);
    const columns = new Map(variables.map((variable, column) => [variable, column]));
    const [stretch, breach] = [variables.length, variables.length + 1];
    const [starts, indices, values, rowUpper]: number[][] = [[0], [], [], []];
    this.scales = rows.map((row) =>
      node.rows[row].weights.reduce((most, weight) => Math.max(most, weight), 1),
    );
    for (const [place, row] of rows.entries()) {
      const coefficients = new Map<number, number>();
      let { bound } = node.rows[row];
      node.rows[row].literals.forEach((literal, term) => {
        const [column, weight] = [columns.get(Math.abs(literal)), node.rows[row].weights[term]];
        if (column === undefined ? node.holds(literal) : literal < 0) bound -= weight;
        if (column !== undefined)
          coefficients.set(
            column,
            (coefficients.get(column) ?? 0) + (Math.sign(literal) * weight) / this.scales[place],
          );
      });
      // After propagation every clause holds with its open variables at one half.
      if (row >= node.clauseCount) coefficients.set(isStretchy(row) ? stretch : breach, -1);
      for (const [column, coefficient] of coefficients) {
        indices.push(column);
        values.push(coefficient);
      }
      starts.push(indices.length);
      rowUpper.push(bound / this.scales[place]);
    }
    const [numCols, numRows] = [variables.length + 2, rows.length];
    const zeros = variables.map(() => 0);
    this.solver = highs.createModel({
      numCols,
      numRows,
      colCost: [...zeros, 1, this.penalty],
      colLower: [...zeros, -variables.length, 0],
      colUpper: [...zeros.map(() => 1), highs.infinity, highs.infinity],
      rowLower: rows.map(() => -highs.infinity),
      rowUpper,
      matrix: { format: "csr", numRows, numCols, starts, indices, values },
    });
    this.solver.options.set({ output_flag: false, presolve: "off", solver: "simplex" });
  }

  solve(): Relaxed {
    const { node, variables, solver } = this;
    const lower = Float64Array.from(variables, (variable) => Number(node.holds(variable)));
    const upper = Float64Array.from(variables, (variable) => Number(!node.holds(-variable)));
    solver.changeColsBounds({ kind: "range", from: 0, to: variables.length - 1 }, lower, upper);
    solver.run();
    const { colValue, rowDual } = solver.getSolution();
    const duals: [number, number][] = [];
    for (let place = 0; place < rowDual.length; place++)
      if (rowDual[place] < -NEGLIGIBLE) duals.push([this.rows[place], -rowDual[place] / this.scales[place]]);
    return {
      excess: colValue[variables.length] + this.penalty * colValue[variables.length + 1],
      values: colValue,
      duals,
    };
  }

  dispose(): void {
    this.solver.dispose();
  }
}
