import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

test("100,000 results are made, resumed and reported in a heap of 100 MB", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "arrays.jsonl"), sparebench(["generate", "oehler-d2", "--count", "10000"]).stdout);
  const methods = Array.from({ length: 9 }, (_, place) => `--methods=lrm:rows=${place + 1}`);
  const compare = ["compare", "arrays.jsonl", "--methods=auto", ...methods, "--repeat=1", "--out=run"];
  const run = (...args: string[]) =>
    spawnSync(process.execPath, ["--max-old-space-size=100", CLI, ...args], { cwd, encoding: "utf8" });
  expect(run(...compare)).toMatchObject({ status: 0, stderr: expect.stringContaining("Writing 100,000") });
  expect(run(...compare)).toMatchObject({ status: 0, stderr: expect.stringContaining("Resuming: 100000") });
  expect(run("report", "run", "--out", "results.csv")).toMatchObject({ status: 0 });
}, 300_000);
