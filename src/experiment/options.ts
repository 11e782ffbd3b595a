import { InputError } from "../core/input-error.ts";
import { suggestion } from "../core/words.ts";
import { validJobs, validMemoryLimit, validRepeat, validTimeLimit } from "./limits.ts";

type Name = "method" | "methods" | "timeLimit" | "jobs" | "memoryLimit" | "repeat" | "signal" | "onResult";
type Rule = (value: unknown, name: string) => unknown;

function mustBe(expected: string, holds: (value: unknown) => boolean): Rule {
  return (value: unknown, name: string): void => {
    if (!holds(value)) throw new InputError(`${name} must be ${expected}.`);
  };
}

const isText = (value: unknown): boolean => typeof value === "string";

const RULES: Record<Name, Rule> = {
  method: mustBe("a method's name", isText),
  methods: mustBe("a list of method names", (value) => Array.isArray(value) && value.every(isText)),
  timeLimit: validTimeLimit,
  jobs: validJobs,
  memoryLimit: validMemoryLimit,
  repeat: validRepeat,
  signal: mustBe("an AbortSignal", (value) => value instanceof AbortSignal),
  onResult: mustBe("a function", (value) => typeof value === "function"),
};

/** Checks a library call's options. A mistyped `timeLimit` must not pass for no limit. */
export function checkOptions(options: unknown, known: readonly Name[]): void {
  if (typeof options !== "object" || options === null) throw new InputError("options must be an object.");
  for (const [key, value] of Object.entries(options)) {
    const name = known.find((candidate) => candidate === key);
    if (!name) throw new InputError(`unknown option "${key}". ${suggestion(key, known)}`);
    if (value !== undefined) RULES[name](value, name);
  }
}
