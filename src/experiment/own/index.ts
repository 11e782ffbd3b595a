/** A user's own method: `./module.js`, `./module.js:key=value` or `exec:COMMAND`. */
import { statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Answer } from "../../core/answer.ts";
import { InputError } from "../../core/input-error.ts";
import type { Context, Method, Solver } from "../../core/method.ts";
import type { Instance } from "../../core/problem.ts";
import type { ParameterValue, Settings } from "../../core/settings.ts";
import { splitSpec } from "../../core/spec.ts";

export const PROGRAM_PREFIX = "exec:";
const MODULE_NAME = /\.[cm]?js$/i;

export interface OwnContext {
  /** When to stop, on the clock of `performance.now()`, or Infinity. */
  readonly deadline: number;
  /** What follows the module's name, as in `./mine.js:depth=3`. */
  readonly settings: Settings;
}

/** The default export of a user's module. It gets its own copy of the instance. */
export type OwnMethod<Given = Instance, Solution = unknown> = (
  instance: Given,
  context: OwnContext,
) => Answer<Solution> | Promise<Answer<Solution>>;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function settingsOf(assignments: readonly string[]): Settings {
  const parse = (text: string): ParameterValue =>
    /^(true|false|-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?)$/.test(text) ? JSON.parse(text) : text;
  const pairs = assignments.map((assignment) => assignment.split("=").map((text) => text.trim()));
  return Object.fromEntries(pairs.map(([key, ...value]) => [key, parse(value.join("="))]));
}

/** The error with its place in the module. Node keeps the place of a syntax error to itself. */
function located(error: unknown, path: string, url: string): unknown {
  if (!(error instanceof Error)) return error;
  const after = [url, fileURLToPath(url)].flatMap((name) => error.stack?.split(name).slice(1) ?? []);
  const line = after.map((text) => /^:(\d+)/.exec(text)?.[1]).find(Boolean);
  const message = error.message.trim().split("\n")[0];
  if (line) return new Error(`${message} (${path}, line ${line})`);
  return error instanceof SyntaxError ? new Error(`${message} (node --check ${path} shows where)`) : error;
}

async function loadModule(path: string, settings: Settings): Promise<Solver<Instance, unknown>> {
  const url = pathToFileURL(path).href;
  const rethrow = (error: unknown): never => {
    throw located(error, path, url);
  };
  const exported: { default?: unknown; solve?: unknown } = await import(url).catch(rethrow);
  const solve = exported.default ?? exported.solve;
  if (typeof solve !== "function") throw new Error(`${path} must have a function as its default export`);
  return (instance: Instance, { deadline, discount }: Context): ReturnType<OwnMethod> => {
    const started = performance.now();
    const copy = structuredClone(instance);
    discount?.(performance.now() - started);
    try {
      const answer = (solve as OwnMethod)(copy, { deadline, settings });
      return answer instanceof Promise ? answer.catch(rethrow) : answer;
    } catch (error) {
      return rethrow(error);
    }
  };
}

/** Undefined if the spec is of another form. Nothing is run until the method is loaded. */
export function ownMethod(spec: string): Method<Instance> | undefined {
  const about = { name: spec, kind: "heuristic", summary: "A user's own method." } as const;
  if (spec.startsWith(PROGRAM_PREFIX)) {
    const command = spec.slice(PROGRAM_PREFIX.length).trim();
    if (command === "") throw new InputError('name a command, as in "exec:python3 mine.py".');
    return { ...about, load: async () => (await import("./program.ts")).startProgram(command) };
  }
  const { name, assignments } = splitSpec(spec);
  if (MODULE_NAME.test(name)) {
    if (!isFile(name)) throw new InputError(`${name}: there is no such module.`);
    return { ...about, load: () => loadModule(name, settingsOf(assignments)) };
  }
  if (/[./]/.test(name) && isFile(name))
    throw new InputError(
      `${name} is no JavaScript module. To run it as a program, write "exec:COMMAND", as in "exec:python3 mine.py".`,
    );
  return undefined;
}
