import { validCount, validJobs, validSeed, validTimeLimit, wholeNumberFrom } from "../experiment/limits.ts";

export function parseTimeLimit(text: string): number {
  return validTimeLimit(Number(text), "--time-limit", text);
}

export function parseJobs(text: string): number {
  return validJobs(Number(text), "--jobs", text);
}

export function parseCount(text: string): number {
  return validCount(Number(text), "--count", text);
}

export function parseSeed(text: string): number {
  return validSeed(Number(text), "--seed", text);
}

export function parseBound(text: string): number {
  return wholeNumberFrom(0, Number.MAX_SAFE_INTEGER)(
    text.trim() === "" ? Number.NaN : Number(text),
    "--bound",
    text,
  );
}
