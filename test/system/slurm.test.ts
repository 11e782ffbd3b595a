import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, userInfo } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { answersIn, CLI, sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

function daemon(program: string, args: string[]) {
  const child = spawn(`/usr/sbin/${program}`, args, { stdio: "ignore" });
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGTERM");
    await closed;
  });
}

/** A one-node cluster on 127.0.0.1 that lasts as long as the test. */
async function startSlurm() {
  const folder = scratchFolder();
  const [host, user] = [hostname().split(".")[0], userInfo().username];
  const at = (name: string) => join(folder, name);
  chmodSync(folder, 0o755);
  writeFileSync(at("key"), randomBytes(128), { mode: 0o600 });
  const settings =
    `ClusterName=test SlurmctldHost=${host}(127.0.0.1) SlurmctldPort=${await freePort()} SlurmdPort=${await freePort()}
    SlurmUser=${user} SlurmdUser=${user} AuthType=auth/munge CredType=cred/munge AuthInfo=socket=${at("munge.socket")}
    ProctrackType=proctrack/linuxproc TaskPlugin=task/none MpiDefault=none
    SelectType=select/cons_tres SelectTypeParameters=CR_CPU SlurmdParameters=config_overrides ReturnToService=2
    StateSaveLocation=${at("state")} SlurmdSpoolDir=${at("spool")} SlurmctldPidFile=${at("ctld.pid")} SlurmdPidFile=${at("d.pid")}
    SlurmctldLogFile=${at("ctld.log")} SlurmdLogFile=${at("d.log")}`.split(/\s+/);
  const nodes = [
    `NodeName=${host} NodeAddr=127.0.0.1 CPUs=2`,
    "PartitionName=main Nodes=ALL Default=YES State=UP",
  ];
  writeFileSync(at("slurm.conf"), `${[...settings, ...nodes].join("\n")}\n`);
  vi.stubEnv("SLURM_CONF", at("slurm.conf"));
  onTestFinished(() => void vi.unstubAllEnvs());
  const files = ["socket", "pid-file", "seed-file", "log-file"].map(
    (kind) => `--${kind}=${at(`munge.${kind}`)}`,
  );
  daemon("munged", ["--foreground", `--key-file=${at("key")}`, ...files]);
  await vi.waitFor(() => expect(existsSync(at("munge.socket"))).toBe(true), 20_000);
  daemon("slurmctld", ["-D"]);
  daemon("slurmd", ["-D"]);
  await vi.waitFor(
    () => expect(execFileSync("sinfo", ["-h", "-o", "%T"], { encoding: "utf8" })).toBe("idle\n"),
    { timeout: 60_000, interval: 500 },
  );
}

test("a comparison through Slurm gives the answers of a local one", async () => {
  await startSlurm();
  const cwd = scratchFolder();
  const input = sparebench(["generate", "oehler-d2", "--count", "20"]).stdout;
  const command = ["compare", "-", "--methods", "auto,lrm:rows=2,columns=3,sat"];
  sparebench([...command, "--out", "local"], { cwd, input });
  const out = "it's a run";
  expect(
    sparebench([...command, "--out", out, "--slurm", "3", "--sbatch=--time=5", "--wait"], { cwd, input }),
  ).toMatchObject({ status: 0 });
  const parts = [1, 2, 3].map((part) => join(cwd, out, `part-${part}-of-3`));
  expect(answersIn(...parts.map((part) => join(part, "results.jsonl")))).toEqual(
    answersIn(join(cwd, "local/results.jsonl")),
  );
  expect(existsSync(join(cwd, out, "report.html"))).toBe(true);

  const table = () => sparebench(["report", out, "--format", "csv"], { cwd }).stdout.split("\n").sort();
  const first = table();
  const copy = join(cwd, "copy");
  cpSync(join(cwd, out), copy, { recursive: true });
  for (const more of [["--slurm", "2", "--wait"], []]) {
    expect(sparebench([...command, "--out", out, ...more], { cwd, input }).status).toBe(0);
    expect(table()).toEqual(first);
  }

  const held = spawn(process.execPath, [CLI, "compare", "--slurm", "2", "--wait", "--sbatch=--hold"], {
    cwd,
  });
  onTestFinished(() => void held.kill("SIGKILL"));
  let said = "";
  held.stderr.on("data", (text) => {
    said += text;
  });
  await vi.waitFor(() => expect(said).toMatch(/Submitted job \d+/), 20_000);
  held.kill("SIGINT");
  expect(await once(held, "close")).toEqual([130, null]);
  const [, id] = /scancel (\d+)/.exec(said);
  expect(execFileSync("squeue", ["-h", "-o", "%F"], { encoding: "utf8" })).toContain(id);
  execFileSync("scancel", [id]);

  rmSync(join(copy, "part-2-of-3"), { recursive: true });
  expect(sparebench(["report", copy, "--format", "markdown"], { cwd }).stderr).toContain(
    "missing part 2 of 3",
  );
  const refused = sparebench([...command, "--slurm", "2", "--sbatch=--partition=none"], { cwd, input });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("Slurm refused the job") });
});

test("a yield study through Slurm gives the figures of a local one", async () => {
  await startSlurm();
  const cwd = scratchFolder();
  const input = sparebench(["generate", "poisson:faults=9", "--count", "60"]).stdout;
  const commands = [
    "- --population 71 --sweep spares=2..5 --methods esp --target 80% --per-chip 2 --area spareRows=2",
    "defects:faults=9 --architecture sample:local-and-global --set global=1 --count 50 --seed 7 --spare-defects",
  ];
  for (const [place, words] of commands.entries()) {
    const out = `it's study ${place}`;
    const run = (...more: string[]) => sparebench(["yield", ...words.split(" "), ...more], { cwd, input });
    const { stdout } = run();
    expect(run("--out", out, "--slurm", "3", "--sbatch=--time=5", "--wait")).toMatchObject({
      status: 0,
      stdout,
    });
    expect(readdirSync(join(cwd, out))).toEqual(
      expect.arrayContaining(["yield.json", "report.html", "part-3-of-3"]),
    );
    expect(run("--out", out, "--slurm", "2")).toMatchObject({
      stdout,
      stderr: expect.stringContaining("no job is needed"),
    });
    expect(run("--out", out)).toMatchObject({ stdout, stderr: expect.stringContaining("Resuming") });
    expect(run("--out", out, "--slurm", "2", "--wait", "--fresh")).toMatchObject({
      stdout,
      stderr: expect.stringContaining("Submitted"),
    });
  }
});
