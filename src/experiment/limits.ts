import { InputError } from "../core/input-error.ts";

/** The limit of a comparison, in seconds, unless another is given. */
export const DEFAULT_TIME_LIMIT = 10;

const MOST_JOBS = 1024;

/** `label` is the option's name and `given` its value, both as the user wrote them. */
export function validTimeLimit(value: unknown, label: string, given: unknown = value): number {
  if (typeof value === "number" && value > 0) return value;
  throw new InputError(`${label} must be a number of seconds above 0, not "${String(given)}".`);
}

export function validJobs(value: unknown, label: string, given: unknown = value): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= MOST_JOBS) return value;
  throw new InputError(`${label} must be a whole number from 1 to ${MOST_JOBS}, not "${String(given)}".`);
}
