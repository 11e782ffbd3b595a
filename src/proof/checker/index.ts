/** The checker of certificates. It has no solver and no search, and is handed all that it knows of a problem. */
import type { Capacity, Model } from "../../../encodings/model.ts";
import type { Instance, Problem } from "../../core/problem.ts";
import { Facts } from "./facts.ts";
import { integer, Refusal, refuse } from "./refusal.ts";
import { replay } from "./replay.ts";

export type Rules = Pick<Problem, "sense" | "check" | "encode">;

export type Verification =
  | { readonly valid: true; readonly status: "optimal" | "infeasible"; readonly objective: number | null }
  | { readonly valid: false; readonly reason: string };

/** The clauses, the capacities, and last, if there is a ceiling, the objective. */
function constraintsOf({ clauses, capacities, objective }: Model, ceiling: number | null): Capacity[] {
  const notAllFalse = clauses.map((clause): Capacity => {
    const literals = [...new Set(clause)].map((literal) => -literal);
    return { literals, weights: literals.map(() => 1), bound: literals.length - 1 };
  });
  return [
    ...notAllFalse,
    ...capacities,
    ...(ceiling === null ? [] : [{ ...objective, bound: ceiling - objective.constant }]),
  ];
}

/** The objective that a better solution would have at most, in the model, which always minimises. */
function ceilingFor(
  rules: Rules,
  instance: Instance,
  { status, objective, solution }: Record<string, unknown>,
): number | null {
  if (status === "infeasible")
    return objective === null && solution === null
      ? null
      : refuse("it says infeasible, so its objective and solution must be null");
  if (status !== "optimal") refuse('its status must be "optimal" or "infeasible"');
  const verdict = rules.check(instance, solution);
  if (!verdict.legal) refuse(`its solution is illegal: ${verdict.reason}`);
  if (verdict.objective !== objective)
    refuse(`its solution has the objective ${verdict.objective}, not the one claimed`);
  return (rules.sense === "minimise" ? 1 : -1) * integer(objective) - 1;
}

/** Judges any value at all. Nothing in it is trusted. */
export function checkCertificate(rules: Rules, instance: Instance, certificate: unknown): Verification {
  try {
    const fields: Record<string, unknown> = typeof certificate === "object" ? { ...certificate } : {};
    if (fields.format !== 1) refuse("it is not a certificate of format 1");
    if (fields.problem !== instance.problem) refuse(`it is not for the problem ${instance.problem}`);
    if (!Array.isArray(fields.proof)) refuse('it has no list "proof"');
    const ceiling = ceilingFor(rules, instance, fields);
    const { model } = rules.encode(instance);
    replay(new Facts(model.variableCount, constraintsOf(model, ceiling)), fields.proof);
    return ceiling === null
      ? { valid: true, status: "infeasible", objective: null }
      : { valid: true, status: "optimal", objective: integer(fields.objective) || 0 };
  } catch (error) {
    if (error instanceof Refusal) return { valid: false, reason: error.message };
    // A solution can be nested too deeply to quote.
    if (error instanceof RangeError)
      return { valid: false, reason: "it is too large or too deeply nested to check" };
    throw error;
  }
}
