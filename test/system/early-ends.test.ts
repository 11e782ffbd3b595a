import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { repairable } from "../support/arrays.ts";
import { CLI, sparebench } from "../support/cli.ts";
import { patiently } from "../support/patience.ts";
import { scratchFolder } from "../support/scratch.ts";

function workplace() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.json"), JSON.stringify(repairable));
  return cwd;
}

async function withClosedPipe(command: string, cwd: string) {
  const child = spawn(process.execPath, [CLI, ...command.split(" ")], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  child.stdout.destroy();
  expect(await once(child, "close")).toEqual([0, null]);
}

test.each([
  "compare a.json --methods auto --out out",
  "yield oehler-d2 --count 20 --out out",
  "solve a.json --json --svg out",
  "prove a.json --out out",
  "hunt --method repair-most --out out",
  "explore a.json --picture out/a.dot",
])("a closed pipe costs no file and leaves no lock: %s", async (command) => {
  const [whole, cut] = [workplace(), workplace()];
  sparebench(command.split(" "), { cwd: whole });
  await withClosedPipe(command, cut);
  expect(readdirSync(join(cut, "out"))).toEqual(readdirSync(join(whole, "out")));
});

test("report rebuilds its page though the pipe is closed", async () => {
  const cwd = workplace();
  sparebench(["compare", "a.json", "--methods", "auto", "--out", "out"], { cwd });
  rmSync(join(cwd, "out/report.html"));
  await withClosedPipe("report out", cwd);
  expect(existsSync(join(cwd, "out/report.html"))).toBe(true);
});

test.runIf(existsSync("/dev/full"))("a full standard output is an error, and costs no report", () => {
  const cwd = workplace();
  const { status, stderr } = spawnSync(
    process.execPath,
    [CLI, "compare", "a.json", "--methods", "auto", "--out", "out"],
    {
      cwd,
      stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
      encoding: "utf8",
    },
  );
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/cannot write to standard output.*\nThe report is/),
  ]);
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s leaves no lock", async (signal) => {
  const cwd = workplace();
  writeFileSync(join(cwd, "slow.mjs"), "export default () => new Promise(() => {});");
  const args = ["compare", "a.json", "--methods", "slow.mjs", "--time-limit", "60", "--out", "."];
  const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: "ignore" });
  const closed = once(child, "close");
  const locks = () => readdirSync(cwd).filter((name) => name.startsWith(".lock"));
  await vi.waitFor(() => expect(locks()).toHaveLength(1), patiently).finally(() => child.kill(signal));
  expect(await closed).not.toEqual([0, null]);
  expect(locks()).toEqual([]);
});
