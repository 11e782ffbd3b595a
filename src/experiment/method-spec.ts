import { InputError } from "../core/input-error.ts";
import {
  defaultSettings,
  type Method,
  type Parameter,
  type ParameterValue,
  type Settings,
} from "../core/method.ts";
import type { Instance, Problem } from "../core/problem.ts";
import { suggestion } from "../core/words.ts";

/** A method of a problem, with valid settings. */
export interface Choice {
  readonly problem: Problem;
  readonly method: Method<Instance>;
  readonly settings: Settings;
  /** The one spelling of this choice: settings in alphabetical order, defaults left out. */
  readonly spec: string;
}

/** Names may hold colons, so the name ends at the last colon before the first `=`. */
function splitSpec(spec: string): { name: string; assignments: string[] } {
  const equals = spec.indexOf("=");
  if (equals < 0) return { name: spec.trim(), assignments: [] };
  const colon = spec.lastIndexOf(":", equals);
  if (colon < 0) throw new InputError(`"${spec}" names no method. Write NAME:KEY=VALUE.`);
  return { name: spec.slice(0, colon).trim(), assignments: spec.slice(colon + 1).split(",") };
}

/** Splits `a,b:x=1,y=2,c` into specs: a bare `key=value` continues the method before it. */
export function splitSpecList(list: string): string[] {
  const specs: string[] = [];
  for (const item of list.split(",").map((text) => text.trim())) {
    const previous = /^[^:]*=/.test(item) ? specs.pop() : undefined;
    if (previous !== undefined) specs.push(`${previous}${previous.includes("=") ? "," : ":"}${item}`);
    else if (item !== "") specs.push(item);
  }
  return specs;
}

/** The values that a parameter takes, in words. */
export function allowedValues(parameter: Parameter): string {
  if (typeof parameter.default === "boolean") return "true or false";
  if (typeof parameter.default === "string") return parameter.choices?.join(" or ") ?? "a text";
  const { minimum, maximum } = parameter;
  const noun = parameter.fractional ? "a number" : "a whole number";
  if (minimum === undefined) return maximum === undefined ? noun : `${noun} up to ${maximum}`;
  return maximum === undefined ? `${noun} from ${minimum} up` : `${noun} from ${minimum} to ${maximum}`;
}

function parseValue(parameter: Parameter, text: string): ParameterValue | undefined {
  if (text === "") return undefined;
  if (typeof parameter.default === "boolean")
    return /^(true|false)$/.test(text) ? text === "true" : undefined;
  if (typeof parameter.default === "string")
    return (parameter.choices?.includes(text) ?? true) ? text : undefined;
  const value = Number(text);
  const wellFormed = parameter.fractional ? Number.isFinite(value) : Number.isSafeInteger(value);
  const inRange = value >= (parameter.minimum ?? -Infinity) && value <= (parameter.maximum ?? Infinity);
  return wellFormed && inRange ? value : undefined;
}

function parseSettings(method: Method<Instance>, assignments: readonly string[]): Settings {
  const parameters = method.parameters ?? {};
  const known = Object.keys(parameters);
  const given: Record<string, ParameterValue> = {};
  const refusal = (cause: string): InputError => new InputError(`method ${method.name}: ${cause}`);
  for (const assignment of assignments) {
    if (known.length === 0) throw refusal("it has no parameters.");
    const [head, ...tail] = assignment.split("=");
    const [key, text] = [head.trim(), tail.join("=").trim()];
    if (!known.includes(key)) throw refusal(`unknown parameter "${key}". ${suggestion(key, known)}`);
    if (Object.hasOwn(given, key)) throw refusal(`${key} is set twice.`);
    const value = parseValue(parameters[key], text);
    if (value === undefined)
      throw refusal(`${key} must be ${allowedValues(parameters[key])}, not "${text}".`);
    given[key] = value;
  }
  return { ...defaultSettings(method), ...given };
}

function canonicalSpec(method: Method<Instance>, settings: Settings): string {
  const defaults = defaultSettings(method);
  const changed = Object.keys(settings).filter((key) => settings[key] !== defaults[key]);
  const assignments = changed.sort().map((key) => `${key}=${settings[key]}`);
  return assignments.length === 0 ? method.name : `${method.name}:${assignments.join(",")}`;
}

/** The spec's meaning for each of the problems that has such a method. At least one must have it. */
function chooseWherePresent(problems: readonly Problem[], spec: string): Choice[] {
  const { name, assignments } = splitSpec(spec);
  const choices = problems.flatMap((problem) => {
    const method = problem.methods.find((candidate) => candidate.name === name);
    if (!method) return [];
    const settings = parseSettings(method, assignments);
    return [{ problem, method, settings, spec: canonicalSpec(method, settings) }];
  });
  if (choices.length > 0) return choices;
  const known = new Set(problems.flatMap((problem) => problem.methods.map((method) => method.name)));
  const owners = problems.map((problem) => problem.name).join(" or ");
  throw new InputError(`unknown method "${name}" for ${owners}. ${suggestion(name, [...known])}`);
}

export function chooseMethod(problem: Problem, spec: string): Choice {
  return chooseWherePresent([problem], spec)[0];
}

/** Each distinct choice once, in the order given. With no specs, every method of every problem. */
export function chooseMethods(problems: readonly Problem[], specs?: readonly string[]): Choice[] {
  if (specs === undefined) {
    return problems.flatMap((problem) => problem.methods.map((method) => chooseMethod(problem, method.name)));
  }
  if (specs.length === 0) throw new InputError("the list of methods is empty.");
  const choices = specs.flatMap((spec) => chooseWherePresent(problems, spec));
  return [...new Map(choices.map((choice) => [`${choice.problem.name} ${choice.spec}`, choice])).values()];
}
