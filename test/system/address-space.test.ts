import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { webAssemblyFlags } from "../../src/backends/web-assembly.ts";
import { CLI } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const array = JSON.stringify({
  problem: "memory-repair",
  rows: 2,
  columns: 2,
  spareRows: 1,
  spareColumns: 1,
  faults: [[0, 1]],
});

function limited(command: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "array.json"), array);
  const script = `ulimit -v 4000000; "$0" ${command}`;
  return { cwd, ...spawnSync("bash", ["-c", script, process.execPath, CLI], { cwd, encoding: "utf8" }) };
}

test("no flag slows the solvers where there is room", () => {
  expect(webAssemblyFlags(Infinity)).toEqual([]);
  expect(webAssemblyFlags(2 ** 37)).toEqual([]);
});

describe.runIf(process.platform === "linux")("under ulimit -v 4000000", () => {
  test.each([
    "array.json --method sat",
    "/dev/fd/5 5<array.json --method ilp",
    "array.json --method ilp --time-limit 60",
  ])("solve %s", (words) => {
    const { status, stdout, stderr } = limited(`"$1" solve ${words} --json`);
    expect([status, stderr]).toEqual([0, ""]);
    expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", objective: 1 });
  });

  test("bad input keeps its exit status", () => {
    expect(limited('"$1" solve absent.json').status).toBe(2);
  });

  test("explore draws its picture", () => {
    const { cwd } = limited('"$1" explore array.json --picture repairs.svg');
    expect(readFileSync(join(cwd, "repairs.svg"), "utf8")).toContain("<svg");
  });

  test("the library solves", () => {
    const library = new URL("../../dist/index.js", import.meta.url);
    const program = `import("${library}").then(({ solve }) => solve(${array}, { method: "sat" })).then((result) => console.log(result.reason ?? result.status))`;
    expect(limited(`-e '${program}'`).stdout).toBe("optimal\n");
  });
});
