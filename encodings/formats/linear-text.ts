/** OPB and CPLEX LP. Both leave out the objective's constant, and neither has a way to write an empty sum. */
import { type Coefficients, toLinearProgram } from "../linear.ts";
import { type Annotated, commentLines } from "./comments.ts";

/** Some readers refuse lines of more than 255 characters. */
const TERMS_PER_LINE = 8;

function terms(coefficients: Coefficients, sign: number): string[] {
  const signed = (value: number): string => (value < 0 ? String(value) : `+${value}`);
  const written = Array.from(coefficients, ([variable, value]) => `${signed(sign * value)} x${variable}`);
  return written.length > 0 ? written : ["+0 x1"];
}

export function writeOpb(annotated: Annotated): string[] {
  const { variableCount, rows, costs } = toLinearProgram(annotated.model);
  return [
    `* #variable= ${Math.max(1, variableCount)} #constraint= ${rows.length}`,
    ...commentLines(annotated, "*", "x"),
    ...(costs.size > 0 ? [`min: ${terms(costs, 1).join(" ")} ;`] : []),
    ...rows.map((row) => `${terms(row.coefficients, -1).join(" ")} >= ${-row.bound} ;`),
  ];
}

function wrapped(words: readonly string[]): string {
  return words
    .map((word, index) => (index > 0 && index % TERMS_PER_LINE === 0 ? `\n  ${word}` : ` ${word}`))
    .join("");
}

export function writeLp(annotated: Annotated): string[] {
  const { variableCount, rows, costs } = toLinearProgram(annotated.model);
  const constraints = rows.length > 0 ? rows : [{ coefficients: new Map(), bound: 0 }];
  return [
    ...commentLines(annotated, "\\", "x"),
    "Minimize",
    ` cost:${wrapped(terms(costs, 1))}`,
    "Subject To",
    ...constraints.map(
      (row, index) => ` c${index + 1}:${wrapped(terms(row.coefficients, 1))} <= ${row.bound}`,
    ),
    "Binary",
    wrapped(Array.from({ length: Math.max(1, variableCount) }, (_, index) => `x${index + 1}`)),
    "End",
  ];
}
