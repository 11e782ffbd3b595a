import { spawnSync } from "node:child_process";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

/** No file can grow past this many blocks of 512 bytes. Standard output is a file too. */
function withRoom(blocks: number, args: string[], cwd: string, env = process.env) {
  const script = `ulimit -f ${blocks}; exec "$@" > printed`;
  return spawnSync("sh", ["-c", script, "sh", process.execPath, CLI, ...args], {
    cwd,
    env,
    encoding: "utf8",
  });
}

function folderWith(spec: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.json"), sparebench(["generate", spec, "--count", "1"]).stdout);
  return cwd;
}

const PROVE = ["prove", "a.json", "--drat", "--out", "out"];

/** A cadical that, like the real one, writes where it is told and ignores a failure. */
function withCadical(cwd: string, status: number) {
  const script = `#!/bin/sh
[ "$1" = --version ] && exit
trap '' XFSZ
for proof; do :; done
[ "$proof" = - ] || exec > "$proof"
yes '1 2 0' | head -n 50000
exit ${status}
`;
  writeFileSync(join(cwd, "cadical"), script, { mode: 0o755 });
  return { ...process.env, PATH: `${cwd}:${process.env.PATH}` };
}

test.each([
  [100, 20, 2, "uniform-1.drat: cannot write"],
  [10_000, 1, 1, "cadical failed"],
])("with %i blocks and a cadical that exits %i, no proof is left", (blocks, exit, status, message) => {
  const cwd = folderWith("uniform");
  expect(withRoom(blocks, PROVE, cwd, withCadical(cwd, exit))).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(["uniform-1.cert.json", "uniform-1.cnf"]);
});

test.each([
  "generate uniform:faults=200 --count 1",
  "convert a.json",
  "solve a.json",
  "explore a.json --json --cheapest 50",
  "explore a.json --cheapest 0 --picture a.dot",
  "export a.json --format cnf",
  "export a.json --format lp --out out",
  "schema memory-repair",
  "prove a.json --drat --out out",
  "compare a.json --methods auto --out out",
  "yield a.json --out out",
])("%s fails when a file lacks room for its last bytes", (command) => {
  const [roomy, tight] = [0, 1].map(() =>
    folderWith("uniform:rows=24,columns=24,faults=16,spareRows=8,spareColumns=8"),
  );
  expect(withRoom(100_000, command.split(" "), roomy).status).toBe(0);
  const sizes = readdirSync(roomy, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== "a.json")
    .map((entry) => statSync(join(entry.parentPath, entry.name)).size);
  // Times vary in length from run to run.
  const blocks = Math.floor((Math.max(...sizes) - 50) / 512);
  expect(withRoom(blocks, command.split(" "), tight)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot write"),
  });
});
