import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, sparebench } from "../support/cli.ts";
import { patiently } from "../support/patience.ts";
import { scratchFolder } from "../support/scratch.ts";

/** Its answer is what `word` holds, which no key covers, and which tells one making of a result from another. */
const ECHO = `import { readFileSync } from "node:fs";
export default () => ({ status: "unsupported", reason: readFileSync("word", "utf8") });`;

function workplace() {
  const cwd = scratchFolder();
  const say = (word: string) => writeFileSync(join(cwd, "word"), word);
  writeFileSync(join(cwd, "arrays.jsonl"), sparebench(["generate", "oehler-d2", "--count", "6"]).stdout);
  writeFileSync(join(cwd, "echo.mjs"), ECHO);
  say("first");
  const command = ["compare", "arrays.jsonl", "--methods", "echo.mjs", "--out", "run", "--jobs", "1"];
  const report = () => sparebench(["report", "run", "--format", "csv"], { cwd });
  const rows = () => parse(report().stdout, { columns: true });
  return {
    cwd,
    say,
    report,
    rows,
    run: (...more: string[]) => sparebench([...command, ...more], { cwd }),
    async runParts(count: number, ...more: string[]) {
      const parts = Array.from({ length: count }, (_, place) =>
        spawn(process.execPath, [CLI, ...command, "--shard", `${place + 1}/${count}`, ...more], {
          cwd,
          stdio: "ignore",
        }),
      );
      for (const [status] of await Promise.all(parts.map((part) => once(part, "close"))))
        expect(status).toBe(0);
    },
    words: () =>
      rows()
        .filter(({ method }) => method.startsWith("echo"))
        .map(({ reason }) => reason)
        .sort(),
  };
}

const all = (word: string, count = 6) => Array(count).fill(word);

test("parts of any number and local runs reuse each other's results, and report has each once", async () => {
  const { cwd, say, run, runParts, report, words } = workplace();
  run("--shard", "1/2");
  say("second");
  await runParts(3);
  const mixed = [...all("first", 3), ...all("second", 3)];
  expect(words()).toEqual(mixed);
  say("third");
  sparebench(["report", "run"], { cwd });
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining("Resuming: 6 of 6") });
  expect(run("--shard", "2/4").stderr).toContain("Resuming: 2 of 2");
  expect([report().stderr, words()]).toEqual(["", mixed]);
});

test("a changed comparison reuses what fits, replaces the earlier one in the report, and loses nothing", async () => {
  const { say, run, runParts, report, rows, words } = workplace();
  run();
  say("second");
  await runParts(2, "--methods", "esp");
  expect(words()).toEqual(all("first"));
  expect(rows().filter(({ method }) => method === "esp")).toHaveLength(6);
  expect(report().stderr).toContain("left out 1 folder of an earlier, different comparison");
  run("--time-limit", "7");
  expect(words()).toEqual(all("second"));
  await runParts(3);
  expect(words()).toEqual(all("first"));
});

test("--fresh voids the copies in every folder, even if it is cut short", async () => {
  const { cwd, say, run, runParts, report, words } = workplace();
  await runParts(2);
  say("second");
  run("--fresh");
  await runParts(2);
  expect(words()).toEqual(all("second"));
  run("--fresh", "--shard", "1/3");
  writeFileSync(join(cwd, "run/part-1-of-3/results.jsonl"), "");
  expect([report().stderr, words()]).toEqual([expect.stringContaining("unfinished"), all("second", 4)]);
  say("third");
  expect(run().stderr).toContain("Resuming: 4 of 6");
  expect(words()).toEqual([...all("second", 4), ...all("third", 2)]);
  expect(readFileSync(join(cwd, "run/part-1-of-2/run.superseded.jsonl"), "utf8")).toContain("first");
});

/** Puts a script in the place of sbatch. */
function withSbatch(cwd: string, script: string) {
  writeFileSync(join(cwd, "sbatch"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv("PATH", `${cwd}:${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test("a job reuses a local run, whatever form the input has", () => {
  const cwd = scratchFolder();
  withSbatch(cwd, "cat > job; echo 7; SLURM_ARRAY_TASK_ID=1 sh job > log 2>&1");
  writeFileSync(join(cwd, "faults.csv"), "row,column\n1,2\n3,4\n");
  for (const input of [
    ["faults.csv", "--spare-rows", "1", "--spare-columns", "1"],
    ["sample:bounded-stretch", "--methods", "auto"],
  ]) {
    sparebench(["compare", ...input, "--out", "run"], { cwd });
    expect(sparebench(["compare", ...input, "--out", "run", "--slurm", "1", "--wait"], { cwd }).status).toBe(
      0,
    );
    expect(readFileSync(join(cwd, "log"), "utf8")).toMatch(/Resuming: (\d+) of \1 /);
    rmSync(join(cwd, "run"), { recursive: true });
  }
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
] as const)("--wait shows the job's id at once, and %s ends the wait", async (signal, status) => {
  const cwd = scratchFolder();
  withSbatch(cwd, "echo '4711;cluster'; exec sleep 600");
  const child = spawn(process.execPath, [CLI, "compare", "--slurm", "2", "--wait"], { cwd });
  const closed = once(child, "close");
  let said = "";
  child.stderr.on("data", (text) => {
    said += text;
  });
  await vi
    .waitFor(() => expect(said).toContain("Submitted job 4711"), patiently)
    .finally(() => child.kill(signal));
  expect(await closed).toEqual([status, null]);
  expect(said).toContain("Job 4711 goes on. To cancel it, run: scancel 4711");
});
