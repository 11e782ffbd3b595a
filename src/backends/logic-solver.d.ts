/** The part of logic-solver that we use: its MiniSat, which takes numbered variables as they are. */
declare module "logic-solver" {
  export interface MiniSat {
    ensureVar(variable: number): void;
    /** False once the clauses are known to be unsatisfiable. */
    addClause(clause: readonly number[]): boolean;
    solveAssuming(variable: number): boolean;
    getSolution(): (boolean | null)[];
  }
  const Logic: { _MiniSat: new () => MiniSat };
  export default Logic;
}
