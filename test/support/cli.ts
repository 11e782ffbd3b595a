import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Runs the built command line to its end. */
export function sparebench(args: string[], options: { input?: string; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    ...options,
    encoding: "utf8",
    timeout: 100_000,
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function parseJsonLines(text: string) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The stored results without their times, in a fixed order. */
export function answersIn(...paths: string[]) {
  const results = paths.flatMap((path) => parseJsonLines(readFileSync(path, "utf8")));
  return results
    .map(({ seconds: _seconds, runs: _runs, noise: _noise, ...answer }) => JSON.stringify(answer))
    .sort();
}
