import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { compare, generate, solve } from "../../src/index.ts";
import { CLI, parseJsonLines, sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

// SAT finds a repair of this at once, and no proof in hours.
const [hard] = await generate("bounded-degree:primaries=300,spares=150,degree=4,faults=120");

async function interrupted(signal: NodeJS.Signals, args: string[]) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "hard.json"), JSON.stringify(hard));
  const child = spawn(process.execPath, [CLI, ...args, "hard.json"], { cwd });
  const ending = Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]);
  await setTimeout(5000);
  child.kill(signal);
  const [[status], stdout, stderr] = await ending;
  return { cwd, status, stdout, stderr };
}

test("Ctrl-C ends a solve without a limit, after its best repair and bound", async () => {
  const { status, stdout } = await interrupted("SIGINT", ["solve", "--method", "sat"]);
  expect(status).toBe(130);
  expect(stdout).toMatch(/not proved optimal \(interrupted\)\. The optimum is between \d+ and \d+\./);
});

test("so does SIGTERM under a limit, in JSON", async () => {
  const { status, stdout } = await interrupted("SIGTERM", [
    "solve",
    "--method=sat",
    "--time-limit=99",
    "--json",
  ]);
  expect(status).toBe(143);
  expect(parseJsonLines(stdout)).toMatchObject([
    { status: "feasible", reason: "interrupted", bound: expect.any(Number) },
  ]);
});

test("an interrupted comparison keeps what was reached apart from its results", async () => {
  const { cwd, status, stderr } = await interrupted("SIGINT", [
    "compare",
    "--methods=sat",
    "--time-limit=99",
    "--out=run",
  ]);
  expect(status).toBe(130);
  expect(stderr).toMatch(/sat was interrupted on .*: the optimum is between/);
  expect(readFileSync(join(cwd, "run/results.jsonl"), "utf8")).toBe("");
  const report = sparebench(["report", "run/run.interrupted.jsonl", "--format=markdown"], { cwd });
  expect(report.stdout).toMatch(/between 0 and \d+ from the optimum/);
});

test("a small file is solved without a worker", () => {
  const folder = scratchFolder();
  const small = join(folder, "small.json");
  writeFileSync(small, sparebench(["generate", "uniform:faults=6"]).stdout);
  const preload = join(folder, "no-fork.cjs");
  writeFileSync(
    preload,
    'require("node:child_process").fork = () => process.exit(9); require("node:module").syncBuiltinESMExports();',
  );
  const run = (...more: string[]) =>
    once(
      spawn(process.execPath, ["-r", preload, CLI, "solve", small, ...more], {
        stdio: "ignore",
      }),
      "close",
    );
  return expect(Promise.all([run(), run("--time-limit=9")])).resolves.toEqual([
    [0, null],
    [9, null],
  ]);
});

test.each([
  ["solve", (options) => solve(hard, { ...options, method: "sat" })],
  ["compare", (options) => compare([hard], { ...options, methods: ["sat"], timeLimit: 99 })],
])("a caller of %s keeps a repair across an abort", async (_, call) => {
  const controller = new AbortController();
  let best: unknown;
  const onImproved = (result) => {
    best = result;
    if (result.solution) controller.abort("enough");
  };
  await expect(call({ signal: controller.signal, onImproved })).rejects.toBe("enough");
  expect(best).toMatchObject({ status: "feasible", bound: expect.any(Number) });
});

test("a listener that throws ends a solve in this thread with its error", async () => {
  const onImproved = () => {
    throw new Error("heard enough");
  };
  await expect(solve(hard, { method: "sat", onImproved })).rejects.toThrow("heard enough");
});
