/** Guards for the solvers that compute in floating point. */
import type { Coefficients, LinearProgram } from "../../encodings/linear.ts";
import type { Assignment } from "../../encodings/model.ts";
import type { Answer } from "../core/answer.ts";

export function largestCoefficient(sums: readonly Coefficients[]): number {
  let largest = 0;
  for (const sum of sums) {
    for (const coefficient of sum.values()) largest = Math.max(largest, Math.abs(coefficient));
  }
  return largest;
}

/** The solver's claim, provided that its values, by variable, are whole and satisfy every row exactly. */
export function roundedAnswer(
  status: "optimal" | "feasible",
  program: LinearProgram,
  values: Float64Array,
): Answer<Assignment> {
  const solution = Uint8Array.from(values, (value) => Number(value > 0.5));
  const isWhole = values.every((value, variable) => Math.abs(value - solution[variable]) < 1e-5);
  const fits = program.rows.every(({ coefficients, bound }) => {
    let total = 0;
    for (const [variable, coefficient] of coefficients) total += coefficient * solution[variable];
    return total <= bound;
  });
  if (isWhole && fits) return { status, solution };
  return { status: "unsupported", reason: "rounding errors in the solver spoiled its solution" };
}
