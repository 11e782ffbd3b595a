/** A comparison as a Slurm job array, each task of which runs one shard. */
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { InputError } from "../core/input-error.ts";
import type { NamedInstance } from "../core/problem.ts";
import { writeWhole } from "../output/files.ts";
import { toLines } from "./json-lines.ts";
import { hashOf } from "./keys.ts";

export interface Submission {
  readonly folder: string;
  readonly parts: number;
  /** Starts the command line on a node, which must see the same files as this machine. */
  readonly program: readonly string[];
  /** For `compare`, without the input, --out, --shard and --jobs. */
  readonly options: readonly string[];
  readonly jobs?: number;
  readonly sbatchOptions: readonly string[];
  readonly wait: boolean;
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** The instances are copied, so that the input may be a pipe, or change while the job waits. Gives the job's id. */
export function submitToSlurm(
  instances: readonly NamedInstance[],
  submission: Submission,
): { id: string; hasFailed: boolean } {
  const { parts, program, options, jobs, sbatchOptions, wait } = submission;
  const folder = resolve(submission.folder);
  const input = join(folder, "slurm", `instances-${hashOf(instances.map(hashOf))}.jsonl`);
  const words = [...program, "compare", input, ...options, "--out", folder].map(quoted).join(" ");
  const script = `#!/bin/sh\nexec ${words} --shard "$SLURM_ARRAY_TASK_ID/${parts}" --jobs "\${SLURM_CPUS_PER_TASK:-1}"\n`;
  writeWhole(input, toLines(instances));
  const log = `${join(folder, "slurm").replaceAll("%", "%%")}/%A_%a.log`;
  const flags = [
    "--parsable",
    "--job-name=sparebench",
    `--array=1-${parts}`,
    `--cpus-per-task=${jobs ?? 1}`,
    `--output=${log}`,
  ];
  const { error, stdout, stderr, status } = spawnSync(
    "sbatch",
    [...flags, ...(wait ? ["--wait"] : []), ...sbatchOptions],
    { input: script, encoding: "utf8" },
  );
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new InputError(
      "--slurm needs Slurm's sbatch on the PATH. Under another scheduler, run each part with --shard K/N.",
    );
  const id = /^\d+/.exec(stdout ?? "")?.[0];
  if (!id) throw new InputError(`Slurm refused the job: ${stderr?.trim() || error?.message}`);
  return { id, hasFailed: status !== 0 };
}
