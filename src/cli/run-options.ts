import { validJobs, validTimeLimit } from "../experiment/limits.ts";

export function parseTimeLimit(text: string): number {
  return validTimeLimit(Number(text), "--time-limit", text);
}

export function parseJobs(text: string): number {
  return validJobs(Number(text), "--jobs", text);
}
