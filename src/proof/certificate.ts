/** The form of a certificate. docs/certificates.md is its specification. */

/** A number branches on that literal. In a sum, constraints and multipliers alternate. */
export type Step =
  | number
  | readonly ["sum", ...number[]]
  | readonly ["learn", ...literals: number[]]
  | readonly ["split", constraints: readonly number[], ...parts: (readonly number[])[]]
  | readonly ["count"];

export interface Certificate {
  readonly format: 1;
  /** These two are for the reader. The checker goes by the instance that it is given. */
  readonly instance: string;
  readonly problem: string;
  readonly status: "optimal" | "infeasible";
  readonly objective: number | null;
  readonly solution: unknown;
  /** Refutes that the instance's model has a solution, or one better than `objective`. */
  readonly proof: readonly Step[];
}

export const CERTIFICATE_ENDING = ".cert.json";
