/** Stored lines of JSON, read without holding the file as one text. */
import { createReadStream, existsSync } from "node:fs";
import { InputError } from "../core/input-error.ts";
import { type Result, STATUSES } from "../core/result.ts";
import { unreadable } from "../input/bytes.ts";
import { isRecord } from "../input/source.ts";

export interface StoredResult extends Result {
  /** See keys.ts. */
  readonly key?: string;
}

export interface Lines<Value> {
  readonly values: Value[];
  /** Whether the last line lacks its end, as after a kill in mid-write. If it is incomplete, it is left out. */
  readonly isTorn: boolean;
}

/** A missing file has no lines. `convert` throws an InputError for a value of the wrong kind. */
export async function readLines<Value>(
  path: string,
  convert: (value: unknown, place: string) => Value,
): Promise<Lines<Value>> {
  const values: Value[] = [];
  let [rest, number] = ["", 0];
  const take = (line: string, mayBeTorn: boolean): void => {
    const place = `${path}: line ${++number}`;
    try {
      if (line.trim() !== "") values.push(convert(JSON.parse(line.trim()), place));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      if (!mayBeTorn) throw new InputError(`${place}: this is not JSON. Mend or delete the line.`);
    }
  };
  if (!existsSync(path)) return { values, isTorn: false };
  try {
    for await (const text of createReadStream(path, "utf8")) {
      const lines = (text as string).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      for (const line of lines) take(line, false);
    }
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(path, error);
  }
  take(rest, /^[{\0]/.test(rest));
  return { values, isTorn: rest !== "" };
}

function asResult(value: unknown, place: string): StoredResult {
  const fields = isRecord(value) ? value : {};
  const hasSolution = fields.status === "optimal" || fields.status === "feasible";
  const rules = {
    instance: typeof fields.instance === "string",
    problem: typeof fields.problem === "string",
    method: typeof fields.method === "string",
    status: STATUSES.some((status) => status === fields.status),
    objective: hasSolution ? Number.isFinite(fields.objective) : (fields.objective ?? null) === null,
    seconds: Number.isFinite(fields.seconds) && Number(fields.seconds) >= 0,
  };
  const broken = Object.entries(rules).find(([, holds]) => !holds);
  if (broken) throw new InputError(`${place}: this is not a result: "${broken[0]}" is missing or wrong.`);
  return Object.assign(fields, {
    objective: fields.objective ?? null,
    solution: fields.solution ?? null,
  }) as unknown as StoredResult;
}

export function readResults(path: string): Promise<Lines<StoredResult>> {
  return readLines(path, asResult);
}

export function* toLines(values: Iterable<unknown>): Generator<string> {
  for (const value of values) yield `${JSON.stringify(value)}\n`;
}
