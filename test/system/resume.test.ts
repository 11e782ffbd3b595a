import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { repairable } from "../support/arrays.ts";
import { answersIn, CLI, parseJsonLines, sparebench } from "../support/cli.ts";
import { patiently } from "../support/patience.ts";
import { scratchFolder } from "../support/scratch.ts";

const COMMAND = ["compare", "arrays.jsonl", "--methods", "auto,esp,cresta", "--out", "run"];

function workplace(count: number) {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "arrays.jsonl"),
    sparebench(["generate", "oehler-d2", "--count", String(count)]).stdout,
  );
  const path = join(cwd, "run/results.jsonl");
  return {
    cwd,
    path,
    read: () => readFileSync(path, "utf8"),
    run: (...more: string[]) => sparebench([...COMMAND, ...more], { cwd }),
  };
}

test("a run that is killed again and again ends with the results of an unbroken one", async () => {
  const { cwd, path, read, run } = workplace(1000);
  run("--out", "whole");
  for (const [signal, bytes] of [
    ["SIGKILL", 0],
    ["SIGKILL", 30_000],
    ["SIGINT", 200_000],
    ["SIGKILL", 400_000],
  ] as const) {
    const child = spawn(process.execPath, [CLI, ...COMMAND], { cwd, stdio: "ignore" });
    const closed = once(child, "close");
    await vi
      .waitFor(() => expect(statSync(path).size).toBeGreaterThanOrEqual(bytes), patiently)
      .finally(() => child.kill(signal));
    expect(await closed).not.toEqual([0, null]);
    if (read().endsWith("\n")) appendFileSync(path, '{"instance":"oehler-d2-1","prob');
  }
  const kept = read().slice(0, read().lastIndexOf("\n"));
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringContaining("Resuming") });
  expect(read().startsWith(kept)).toBe(true);
  expect(answersIn(path)).toEqual(answersIn(join(cwd, "whole/results.jsonl")));
  expect(readdirSync(join(cwd, "run")).sort()).toEqual([
    "report.html",
    "results.jsonl",
    "run.instances.jsonl",
    "run.json",
  ]);
});

test("a changed instance or limit is solved anew, and the old results are kept", () => {
  const { cwd, read, run } = workplace(3);
  run();
  const first = read();
  const arrays = parseJsonLines(readFileSync(join(cwd, "arrays.jsonl"), "utf8"));
  writeFileSync(
    join(cwd, "arrays.jsonl"),
    arrays
      .with(1, { ...arrays[1], spareRows: 0 })
      .map((each) => JSON.stringify(each))
      .join("\n"),
  );
  expect(run().stderr).toMatch(/3 earlier results no longer fit.*\nResuming: 6 of 9/);
  expect(run("--time-limit", "7").stderr).toContain("Writing 9 results");
  expect(run().stderr).toContain("Resuming: 9 of 9");
  expect(run("--fresh").stderr).toContain("Writing 9 results");
  expect(parseJsonLines(read())).toHaveLength(9);
  const archive = parseJsonLines(readFileSync(join(cwd, "run/run.superseded.jsonl"), "utf8"));
  expect(archive.map(({ seconds }) => seconds)).toEqual(
    expect.arrayContaining(parseJsonLines(first).map(({ seconds }) => seconds)),
  );
});

test("an edited method of one's own is run again", () => {
  const { cwd, read, run } = workplace(1);
  for (const reason of ["first", "second"]) {
    writeFileSync(
      join(cwd, "mine.mjs"),
      `export default () => ({ status: "unsupported", reason: "${reason}" });`,
    );
    run("--methods", "mine.mjs");
    expect(parseJsonLines(read()).flatMap((result) => result.reason ?? [])).toEqual([reason]);
  }
});

test("a second run in the same folder is refused", async () => {
  const { cwd, path, run } = workplace(1);
  writeFileSync(join(cwd, "slow.mjs"), "export default () => new Promise(() => {});");
  const child = spawn(process.execPath, [CLI, ...COMMAND, "--methods", "slow.mjs", "--time-limit", "60"], {
    cwd,
  });
  try {
    await vi.waitFor(() => expect(existsSync(path)).toBe(true), patiently);
    expect(run()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`in use by another run (process ${child.pid}`),
    });
  } finally {
    child.kill("SIGKILL");
  }
  expect(run().status).toBe(0);
});

test.each(["results.jsonl", "report.html", "run.json"])("a user's %s is left alone", (name) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), "my notes");
  expect(
    sparebench(["compare", "-", "--out", "."], { cwd, input: JSON.stringify(repairable) }),
  ).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
  expect([readdirSync(cwd), readFileSync(join(cwd, name), "utf8")]).toEqual([[name], "my notes"]);
});

test("running out of room is a clear error, after which the run goes on", () => {
  const { cwd, read, run } = workplace(150);
  const cramped = spawnSync(
    "sh",
    ["-c", 'trap "" XFSZ; ulimit -f 150; exec "$@"', "sh", process.execPath, CLI, ...COMMAND],
    { cwd, encoding: "utf8" },
  );
  expect(cramped).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/results.jsonl: cannot write: .* The results so far are kept/),
  });
  expect(run().stderr).toContain("Resuming");
  expect(parseJsonLines(read())).toHaveLength(450);
});

test("shards make up the whole, and report names those that are missing", () => {
  const { cwd, run } = workplace(7);
  const table = (folder: string) => sparebench(["report", folder, "--format", "csv"], { cwd });
  const answers = (folder: string) =>
    table(folder)
      .stdout.split("\n")
      .map((line) => line.split(",").slice(0, 5).join())
      .sort();
  run("--out", "whole");
  run("--shard", "2/3");
  expect(table("run").stderr).toContain("run is missing parts 1, 3 of 3.");
  for (const shard of ["1/3", "3/3"]) run("--shard", shard);
  expect([table("run").stderr, answers("run")]).toEqual(["", answers("whole")]);
});

test("repeats give a median, a memory limit costs one result, and the run is on record", () => {
  const { cwd, read, run } = workplace(2);
  const code =
    'export default ({ name }) => { for (const hoard = []; name.endsWith("1"); ) hoard.push(Buffer.alloc(1e6, 1)); return { status: "gave-up" }; };';
  writeFileSync(join(cwd, "hungry.mjs"), code);
  run("--methods", "hungry.mjs,annealing:seed=5", "--repeat", "3", "--memory-limit", "200");
  const hungry = parseJsonLines(read())
    .filter(({ method }) => method === "hungry.mjs")
    .sort((first, second) => first.instance.localeCompare(second.instance));
  expect(hungry.map(({ status }) => status)).toEqual(["out-of-memory", "gave-up"]);
  expect(hungry[1].times.toSorted((first, second) => first - second)).toEqual([
    expect.any(Number),
    hungry[1].seconds,
    expect.any(Number),
  ]);
  expect(JSON.parse(readFileSync(join(cwd, "run/run.json"), "utf8"))).toMatchObject({
    format: 1,
    seeds: { "annealing:seed=5": 5 },
    limits: { seconds: 10, megabytes: 200, repeat: 3 },
    versions: { "cadical-wasm": "0.1.2", node: process.versions.node },
  });
});

test("a method's first call is not the one that is timed", () => {
  const { cwd, read, run } = workplace(1);
  writeFileSync(
    join(cwd, "cold.mjs"),
    'let calls = 0; export default () => ({ status: "gave-up", counters: { calls: ++calls } });',
  );
  run("--methods", "cold.mjs");
  expect(parseJsonLines(read()).find(({ method }) => method === "cold.mjs").counters.calls).toBeGreaterThan(
    1,
  );
});
