import * as z from "zod";
import type { Problem } from "../core/problem.ts";
import { isRecord } from "./source.ts";

const schemas = new WeakMap<Problem, unknown>();

function schemaOf(problem: Problem): unknown {
  if (!schemas.has(problem))
    schemas.set(problem, z.toJSONSchema(problem.schema, { io: "input", unrepresentable: "any" }));
  return schemas.get(problem);
}

/** The keys that a problem allows in the object at `path` of an instance. */
export function knownKeys(problem: Problem, path: readonly PropertyKey[]): string[] {
  return [...new Set(keysAt(schemaOf(problem), path))];
}

export function requiredKeys(problem: Problem): readonly string[] {
  return (schemaOf(problem) as { required: string[] }).required;
}

function keysAt(schema: unknown, path: readonly PropertyKey[]): string[] {
  if (!isRecord(schema)) return [];
  const choices = schema.anyOf ?? schema.oneOf;
  if (Array.isArray(choices)) return choices.flatMap((choice) => keysAt(choice, path));
  const properties = isRecord(schema.properties) ? schema.properties : {};
  if (path.length === 0) return Object.keys(properties);
  const [step, ...rest] = path;
  if (typeof step !== "number") return keysAt(properties[String(step)], rest);
  return keysAt(Array.isArray(schema.prefixItems) ? schema.prefixItems[step] : schema.items, rest);
}
