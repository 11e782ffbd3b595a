import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { CLI, parseJsonLines, sparebench } from "../support/cli.ts";
import { patiently } from "../support/patience.ts";
import { scratchFolder } from "../support/scratch.ts";

const input = sparebench(["generate", "uniform:rows=16,columns=16,faults=6", "--count", "4"]).stdout;
const answers = (results) =>
  results.map(({ instance, status, objective }) => [instance, status, objective]).sort();
const alone = answers(parseJsonLines(sparebench(["solve", "-", "--json"], { input }).stdout));

/** A number of seconds that no other `sleep` on this machine has. */
const NAP = `90.${process.pid}`;

function sleepers() {
  return readdirSync("/proc").filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(`sleep\0${NAP}`);
    } catch {
      return false;
    }
  });
}

const noSleepers = () => vi.waitFor(() => expect(sleepers()).toEqual([]), { ...patiently, timeout: 5000 });

/** The results of the method, once those of `auto` after it are found unharmed. */
function besideAuto(method, source = "", limit = "1") {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "mine.mjs"), source);
  const flags = ["--methods", `${method},auto`, "--jobs", "1", "--time-limit", limit, "--out", "run"];
  sparebench(["compare", "-", ...flags], { input, cwd });
  const results = parseJsonLines(readFileSync(join(cwd, "run/results.jsonl"), "utf8"));
  expect(answers(results.filter((result) => result.method === "auto"))).toEqual(alone);
  const own = results.filter((result) => result.method !== "auto");
  return own.sort((first, second) => first.instance.localeCompare(second.instance));
}

const statuses = (results) => results.map(({ status }) => status);

test("a rejection that a module leaves behind counts against the instance that caused it", () => {
  const results = besideAuto(
    "mine.mjs",
    `export default ({ name }) => {
      if (name.endsWith("3")) Promise.reject(new Error("no log"));
      return { status: "gave-up" };
    };`,
  );
  expect(statuses(results)).toEqual(["gave-up", "gave-up", "error", "gave-up"]);
  expect(results[2].reason).toContain("no log");
});

test("a module that changes globals reaches neither auto, nor the check, nor the audit", () => {
  const results = besideAuto(
    "mine.mjs",
    `Set.prototype.has = () => true;
    Math.min = Math.max;
    Int32Array.prototype.fill = function () { return this; };
    export default ({ name }) =>
      name.endsWith("1") ? { status: "infeasible" } : { status: "feasible", solution: { rows: [], columns: [] } };`,
  );
  expect(results.map(({ reason }) => reason.split(":")[0])).toEqual([
    "false claim",
    ...Array(3).fill("illegal solution"),
  ]);
});

test.each([
  ["0.5", "timeout"],
  ["Infinity", "error"],
])("a module that spins between tasks, under a limit of %s, ends as %s", (limit, status) => {
  const source = `export default () => { setTimeout(() => { for (;;); }); return { status: "gave-up" }; };`;
  expect(statuses(besideAuto("mine.mjs", source, limit))).toEqual(Array(4).fill(status));
});

const DETACHES = `import { spawn } from "node:child_process";
spawn("sleep", ["${NAP}"], { detached: true, stdio: "inherit" }).unref();
spawn("sh", ["-c", "setsid sleep ${NAP} &"], { stdio: "inherit" }).unref();`;

test("what a module detaches is not waited for, and ends with it", async () => {
  const results = besideAuto("mine.mjs", `${DETACHES} export default () => ({ status: "gave-up" });`);
  expect(statuses(results)).toEqual(Array(4).fill("gave-up"));
  await noSleepers();
});

test.each([`timeout 600 sleep ${NAP}`, `env -i setsid sleep ${NAP}; true`])(
  "exec:%s leaves no orphan",
  async (command) => {
    expect(statuses(besideAuto(`exec:${command}`, "", "0.2"))).toEqual(Array(4).fill("timeout"));
    await noSleepers();
  },
);

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGKILL", null],
])("%s ends a stuck run and all that it started", async (signal, status) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "in.jsonl"), input);
  writeFileSync(join(cwd, "mine.mjs"), `${DETACHES} export default () => { for (;;); };`);
  const flags = ["--methods", "mine.mjs", "--time-limit", "Infinity"];
  const child = spawn(process.execPath, [CLI, "compare", "in.jsonl", ...flags], { cwd });
  await vi.waitFor(() => expect(sleepers().length).toBeGreaterThan(1), patiently);
  child.kill(signal);
  await vi.waitFor(() => expect(child.exitCode ?? child.signalCode).not.toBeNull(), patiently);
  expect(child.exitCode).toBe(status);
  await noSleepers();
});

test("SIGTERM works while nobody reads the output", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "in.jsonl"), sparebench(["generate", "uniform", "--count", "5000"]).stdout);
  writeFileSync(
    join(cwd, "mine.mjs"),
    `import { writeFileSync } from "node:fs";
    export default ({ name }) => {
      if (name.endsWith("-5000")) { writeFileSync("last", ""); for (;;); }
      return { status: "gave-up" };
    };`,
  );
  const flags = ["--json", "--method", "mine.mjs", "--time-limit", "1000"];
  const child = spawn(process.execPath, [CLI, "solve", "in.jsonl", ...flags], { cwd });
  child.stdout.pause();
  await vi.waitFor(() => expect(existsSync(join(cwd, "last"))).toBe(true), patiently);
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([143, null]);
});

test("compare repeats quick solves, a module's too, and says how noisy they were", () => {
  const [result] = besideAuto("mine.mjs", `export default () => ({ status: "gave-up" });`);
  expect(result.runs).toBeGreaterThan(10);
  const { stdout } = sparebench(["compare", "-", "--methods", "auto"], { input, cwd: scratchFolder() });
  expect(stdout).toMatch(/noise .*\n.*±\d+% .*\n\nAll times come from repeated runs/);
});
