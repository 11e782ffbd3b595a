import { toJSONSchema } from "zod";
import type { Problem } from "../core/problem.ts";

/** It covers shapes and ranges. Rules that tie fields together, such as a fault inside its array, are beyond it. */
export function instanceSchema(problems: readonly Problem[]): object {
  const schemas = problems.map(({ name, summary, schema }) => ({
    title: name,
    description: summary,
    ...toJSONSchema(schema, { io: "input", unrepresentable: "any" }),
  }));
  if (schemas.length === 1) return schemas[0];
  return {
    $schema: schemas[0].$schema,
    title: "sparebench instance",
    oneOf: schemas.map(({ $schema: _, ...rest }) => rest),
  };
}
