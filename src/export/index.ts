/** An instance in the formats of other tools. */
import type { Annotated } from "../../encodings/formats/comments.ts";
import { writeCnf, writeWcnf } from "../../encodings/formats/dimacs.ts";
import { writeLp, writeOpb } from "../../encodings/formats/linear-text.ts";
import { toLinearProgram } from "../../encodings/linear.ts";
import { withCeiling } from "../../encodings/model.ts";
import { InputError } from "../core/input-error.ts";
import { type NamedInstance, type Problem, toMinimised } from "../core/problem.ts";
import { graphOf } from "../problems/graphs.ts";
import { findProblem } from "../problems/index.ts";
import { writeDot, writeGraphml } from "./graph-formats.ts";

export type ExportFormat = "cnf" | "wcnf" | "opb" | "lp" | "graphml" | "dot";

/** How the instance's objective follows from the one in the file. */
function objectiveRemark({ sense, objective }: Problem, constant: number): string {
  return sense === "minimise"
    ? `The ${objective} is this file's objective plus ${constant}.`
    : `The ${objective} is ${-constant} minus this file's objective.`;
}

/** With `bound`, only solutions whose objective is that or better are allowed. */
function annotatedModel(instance: NamedInstance, bound?: number): Annotated {
  const problem = findProblem(instance.problem);
  const { model, meaning } = problem.encode(instance);
  const remarks = [`${instance.name} (${problem.name}): ${problem.describeInstance(instance)}`];
  if (bound === undefined) return { model, meaning, remarks };
  remarks.push(
    `The ${problem.objective} must be at ${problem.sense === "minimise" ? "most" : "least"} ${bound}.`,
  );
  return { model: withCeiling(model, toMinimised(problem, bound)), meaning, remarks };
}

function exportLines(instance: NamedInstance, format: ExportFormat, bound?: number): string[] {
  if (format === "graphml" || format === "dot") {
    if (bound !== undefined) throw new InputError(`--bound applies to a model, and ${format} holds a graph.`);
    return (format === "dot" ? writeDot : writeGraphml)(graphOf(instance));
  }
  const annotated = annotatedModel(instance, bound);
  if (format === "cnf") return writeCnf(annotated);
  const { constant } = format === "wcnf" ? annotated.model.objective : toLinearProgram(annotated.model);
  const remarks = [...annotated.remarks, objectiveRemark(findProblem(instance.problem), constant)];
  return { wcnf: writeWcnf, opb: writeOpb, lp: writeLp }[format]({ ...annotated, remarks });
}

export function exportInstance(instance: NamedInstance, format: ExportFormat, bound?: number): string {
  return `${exportLines(instance, format, bound).join("\n")}\n`;
}
