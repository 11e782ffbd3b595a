import { toCnf } from "../cnf.ts";
import type { Clause } from "../model.ts";
import type { Matching } from "../pools.ts";
import { type Annotated, commentLines } from "./comments.ts";

const AUXILIARY = "Variables that are not listed here only count.";

const clauseLine = (clause: Clause): string => [...clause, 0].join(" ");

/** The constraints alone. */
export function writeCnf(annotated: Annotated, matching: Matching = []): string[] {
  const { variableCount, clauses } = toCnf(annotated.model, matching);
  const comments = commentLines({ ...annotated, remarks: [...annotated.remarks, AUXILIARY] }, "c", "");
  return [...comments, `p cnf ${variableCount} ${clauses.length}`, ...clauses.map(clauseLine)];
}

/** The form with a "p wcnf" line, which old and new MaxSAT solvers both read. The constant is left out. */
export function writeWcnf(annotated: Annotated): string[] {
  const { variableCount, clauses } = toCnf(annotated.model);
  const { literals, weights } = annotated.model.objective;
  const top = weights.reduce((total, weight) => total + weight, 1);
  return [
    ...commentLines({ ...annotated, remarks: [...annotated.remarks, AUXILIARY] }, "c", ""),
    `p wcnf ${variableCount} ${clauses.length + literals.length} ${top}`,
    ...clauses.map((clause) => `${top} ${clauseLine(clause)}`),
    ...literals.map((literal, term) => `${weights[term]} ${-literal} 0`),
  ];
}
