import type { Model as JsonModel, SolveResult } from "javascript-lp-solver";
import { type LinearProgram, toLinearProgram } from "../../encodings/linear.ts";
import type { Assignment, Model } from "../../encodings/model.ts";
import type { Answer } from "../core/answer.ts";
import type { Context, Solver } from "../core/method.ts";
import type { Backend } from "./backend.ts";
import { largestCoefficient, roundedAnswer } from "./floating-point.ts";

/**
 * Its presolve drops the cost of the variables that it fixes, and on a suspected cycle it calls a
 * feasible relaxation infeasible. Its `timeout` gives wrong answers too, so only the caller can stop it.
 */
const OPTIONS = { presolve: false, exitOnCycles: false };

/** Its tolerances are absolute, and it gives wrong answers on weights well above these. */
const LARGEST_CAPACITY_WEIGHT = 100;
const LARGEST_COST = 1_000_000;

export const jsLpSolverBackend: Backend = {
  name: "ilp:js-lp-solver",
  kind: "exact",
  summary: "Branch and bound with javascript-lp-solver.",
  async load(): Promise<Solver<Model, Assignment>> {
    const { default: solver } = await import("javascript-lp-solver");
    return (model: Model, { deadline }: Context): Answer<Assignment> => {
      if (performance.now() >= deadline) return { status: "timeout" };
      const program = toLinearProgram(model);
      const reason = whyUnreliable(program);
      if (reason) return { status: "unsupported", reason };
      const result = solver.Solve(jsonModel(program)) as SolveResult;
      solver.lastSolvedModel = null;
      if (!result.feasible) return { status: "infeasible" };
      const values = Float64Array.from({ length: model.variableCount + 1 }, (_, variable) =>
        Number(result[`x${variable}`] ?? 0),
      );
      return roundedAnswer("optimal", program, values);
    };
  },
};

function whyUnreliable({ rows, costs }: LinearProgram): string | undefined {
  if (largestCoefficient(rows.map((row) => row.coefficients)) > LARGEST_CAPACITY_WEIGHT) {
    return `javascript-lp-solver is unreliable with weights above ${LARGEST_CAPACITY_WEIGHT} in a capacity`;
  }
  if (largestCoefficient([costs]) > LARGEST_COST) {
    return `javascript-lp-solver is unreliable with costs above ${LARGEST_COST}`;
  }
  return undefined;
}

function jsonModel({ variableCount, rows, costs }: LinearProgram): JsonModel {
  const variables: JsonModel["variables"] = {};
  const constraints: JsonModel["constraints"] = {};
  const binaries: Record<string, 1> = {};
  for (let variable = 1; variable <= variableCount; variable++) {
    variables[`x${variable}`] = { cost: costs.get(variable) ?? 0 };
    binaries[`x${variable}`] = 1;
  }
  rows.forEach(({ coefficients, bound }, row) => {
    constraints[`row${row}`] = { max: bound };
    for (const [variable, coefficient] of coefficients) variables[`x${variable}`][`row${row}`] = coefficient;
  });
  return { optimize: "cost", opType: "min", constraints, variables, binaries, options: OPTIONS };
}
