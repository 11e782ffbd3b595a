import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, parseJsonLines, sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const JOURNAL = "yield.journal.jsonl";
const SMALL = "yield poisson:faults=9 --sweep spares=3..5 --methods esp --target 90% --count 301 --json";

function inFolder() {
  const cwd = scratchFolder();
  const run = (words: string) => sparebench(words.split(" "), { cwd });
  return { cwd, run, table: (folders: string) => run(`report ${folders} --format csv`) };
}

const saying = (text: string) => expect.stringContaining(text);

test.each([
  ["SIGKILL", "yield poisson:faults=9 --sweep spares=3..5 --methods esp --count 40000 --json"],
  [
    "SIGINT",
    "yield poisson:faults=0.5,spareRows=3,spareColumns=3 --precision 2% --methods esp --count 600000 --json",
  ],
] as const)("after %s and a torn line, %s gives the same figures", async (signal, command) => {
  const { cwd, run } = inFolder();
  const journal = join(cwd, "out", JOURNAL);
  const child = spawn(process.execPath, [CLI, ...command.split(" "), "--out", "out"], {
    cwd,
    stdio: "ignore",
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  await vi.waitFor(
    () => expect(parseJsonLines(readFileSync(journal, "utf8")).length).toBeGreaterThan(1),
    60_000,
  );
  child.kill(signal);
  await once(child, "close");
  expect(run("report out").stderr).toContain("the yield study is unfinished");
  appendFileSync(journal, '{"key":"12');
  const { stdout } = run(command);
  for (const _ of ["goes on", "is finished"])
    expect(run(`${command} --out out`)).toMatchObject({ status: 0, stdout, stderr: saying("Resuming") });
});

test("a grid goes on after a full disk, and leaves a small journal", () => {
  const { cwd, run } = inFolder();
  const command =
    "yield poisson:faults=9 --sweep spareRows=0..24 --sweep spareColumns=0..19 --count 3000 --json";
  const script = `ulimit -f 40; exec "$@" --out out`;
  expect(
    spawnSync("sh", ["-c", script, "sh", process.execPath, CLI, ...command.split(" ")], {
      cwd,
      encoding: "utf8",
    }),
  ).toMatchObject({ status: 2, stderr: saying("The work so far is kept") });
  expect(run(`${command} --out out`)).toMatchObject({
    stdout: run(command).stdout,
    stderr: saying("Resuming"),
  });
  expect(statSync(join(cwd, "out", JOURNAL)).size).toBeLessThan(30_000);
});

test("parts add up to one run, and no die counts twice", () => {
  const { cwd, run, table } = inFolder();
  const { stdout } = run(`${SMALL} --out local`);
  const whole = { status: 0, stdout: table("local").stdout, stderr: "" };
  for (const part of ["1/4", "3/4", "4/4", "1/3"]) run(`${SMALL} --out out --shard ${part}`);
  const record = join(cwd, "out/part-4-of-4/yield.part.json");
  writeFileSync(record, JSON.stringify({ ...JSON.parse(readFileSync(record, "utf8")), findings: undefined }));
  expect(table("out").stderr).toMatch(/missing part 2 of 4.*not finished part 4 of 4.*2 of 4 parts alone/s);
  expect(run(`${SMALL} --out out --shard 1/2`).stderr).toContain(`${151 * 6} solves`);
  expect(run(`${SMALL} --out out --shard 2/2`).stderr).toContain(`${75 * 6} solves`);
  expect(table("out")).toEqual(whole);
  expect(table("out/part-2-of-2 out/part-1-of-4 out/part-1-of-2 out/part-2-of-2")).toEqual(whole);
  expect(run(`${SMALL} --out out`)).toMatchObject({ stdout, stderr: saying("1,806 solves") });
  expect(table("out out/part-1-of-2")).toEqual(whole);
});

test("parts of a rare loss reach the precision together", () => {
  const { run } = inFolder();
  const command = "yield poisson:faults=0.5,spareRows=3,spareColumns=3 --precision 10% --json";
  for (const part of [1, 2, 3]) run(`${command} --out out --shard ${part}/3`);
  const [[merged], [alone]] = [`${command} --out out`, command].map((each) =>
    parseJsonLines(run(each).stdout),
  );
  expect(merged.isPrecise).toBe(true);
  expect(merged.loss.value / alone.loss.value).toBeCloseTo(1, 0.7);
});

test("only the same command replaces a study without --force", () => {
  const { cwd, run } = inFolder();
  const { stdout } = run(`${SMALL} --out out`);
  for (const change of ["--seed 2", "--time-limit 3", "--count 300", "--seed 2 --shard 1/2"])
    expect(run(`${SMALL} --out out ${change}`)).toMatchObject({ status: 2, stderr: saying("Give --force") });
  expect(run(`${SMALL} --out out --fresh`)).toMatchObject({
    stdout,
    stderr: expect.not.stringContaining("Resuming"),
  });
  for (const change of ["--count 500", "--count 200", "--seed 2"])
    expect(run(`${SMALL} --out out --force ${change}`).stdout).toBe(run(`${SMALL} ${change}`).stdout);
  rmSync(join(cwd, "out"), { recursive: true });
  expect(run("yield poisson --target 99% --out out --shard 1/2").stderr).toContain("--sweep spares=0..15");
  expect(run("yield poisson --sweep none=1 --out out").status).toBe(2);
  expect(run("yield poisson --shard 1/2").stderr).toContain("needs --out");
  expect(existsSync(join(cwd, "out"))).toBe(false);
});

test("an edited method is measured again", () => {
  const { cwd, run } = inFolder();
  const command = "yield poisson --count 5 --methods ./mine.mjs --out out --force";
  for (const word of ["first", "second"]) {
    writeFileSync(join(cwd, "mine.mjs"), `export default () => { throw new Error("${word}"); };`);
    for (const _ of ["measured", "recalled"])
      expect(run(command)).toMatchObject({ status: 1, stderr: saying(word) });
  }
});
