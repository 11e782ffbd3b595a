/** Installs the package outside the checkout, as a user would, from the files that git knows. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

function copyOfCheckout(): string {
  const folder = scratchFolder();
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  return folder;
}

function packed(): string {
  const folder = copyOfCheckout();
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return join(folder, run(folder, "npm", "pack", "--silent").trim().split("\n").at(-1));
}

function committed(): string {
  const folder = copyOfCheckout();
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", ".");
  run(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-qm",
    "Test",
  );
  return `git+file://${folder}`;
}

const PROGRAM = `
import { compare, generate, prove, readInstances, solve, verify, type MemoryInstance, type MemoryRepair, type OwnMethod } from "sparebench";
import { Bdd } from "sparebench/bdd";

export const mine: OwnMethod<MemoryInstance, MemoryRepair> = () => ({ status: "gave-up" });
const [sample] = await readInstances(["sample:memory-repair"]);
const { results } = await compare(await generate("pageb-2"), { methods: ["sat", "ilp"] });
const bdd = new Bdd(3);
const facts = [(await solve(sample)).instance, ...results.map(({ status }) => status), (await verify(sample, (await prove(sample)).certificate)).valid];
console.log(...facts, bdd.count(bdd.clause([0, 1])));
`;

test.each([
  ["npm pack", packed],
  ["a git URL", committed],
])(
  "installed from %s",
  (_, source) => {
    const project = join(scratchFolder(), "a project");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{"type": "module", "private": true}');
    run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source());

    const table = run(
      project,
      join(project, "node_modules/.bin/sparebench"),
      "compare",
      "--methods",
      "auto,sat,ilp,bdd,sat:logic-solver",
    );
    expect(table.match(/^\S+ +40\/40 +40 /gm)).toHaveLength(5);
    expect(existsSync(join(project, "sparebench-results/report.html"))).toBe(true);

    writeFileSync(join(project, "use.ts"), PROGRAM);
    const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipLibCheck"];
    run(project, resolve("node_modules/.bin/tsc"), ...flags, "use.ts");
    expect(
      spawnSync(process.execPath, ["use.js"], { cwd: project, encoding: "utf8", timeout: 60_000 }),
    ).toMatchObject({
      status: 0,
      stdout: "blough-1 optimal optimal true 6n\n",
      stderr: "",
    });
  },
  600_000,
);
