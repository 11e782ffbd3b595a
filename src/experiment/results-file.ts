import {
  closeSync,
  createReadStream,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { InputError } from "../core/input-error.ts";
import type { Result } from "../core/result.ts";

export interface ResultsFile {
  readonly path: string;
  /** Where the results of an earlier run were moved. */
  readonly backup?: string;
  append(result: Result): void;
  close(): void;
}

/** How every line that we write begins. */
const LINE_START = '{"instance":';

/** Starts FOLDER/results.jsonl. An earlier run's file is kept under another name; any other is left alone. */
export async function createResultsFile(folder: string): Promise<ResultsFile> {
  const path = join(folder, "results.jsonl");
  try {
    mkdirSync(folder, { recursive: true });
    const backup = await setAside(folder, path);
    const descriptor = openSync(path, "ax");
    const append = (result: Result): void => {
      try {
        writeFileSync(descriptor, `${JSON.stringify(result)}\n`);
      } catch (cause) {
        throw cannotWrite(path, cause);
      }
    };
    return { path, backup, append, close: (): void => closeSync(descriptor) };
  } catch (cause) {
    throw cause instanceof InputError ? cause : cannotWrite(path, cause);
  }
}

function cannotWrite(path: string, cause: unknown): InputError {
  return new InputError(
    `${path}: cannot write results (${(cause as Error).message}). Choose another folder with --out.`,
  );
}

async function setAside(folder: string, path: string): Promise<string | undefined> {
  const entry = lstatSync(path, { throwIfNoEntry: false });
  if (!entry) return undefined;
  if (!entry.isFile() || !(await holdsOnlyResults(path))) {
    throw new InputError(
      `${path} exists and is not from an earlier comparison. Move it, or choose another folder with --out.`,
    );
  }
  for (let number = 1; ; number++) {
    const backup = join(folder, `results.jsonl.${number}.bak`);
    if (existsSync(backup)) continue;
    renameSync(path, backup);
    return backup;
  }
}

/** A run that was killed may have left its last line torn. */
async function holdsOnlyResults(path: string): Promise<boolean> {
  const input = createReadStream(path);
  let torn = false;
  try {
    for await (const line of createInterface({ input })) {
      if (torn || !LINE_START.startsWith(line.slice(0, LINE_START.length))) return false;
      try {
        if (!isResult(JSON.parse(line))) return false;
      } catch {
        torn = true;
      }
    }
    return true;
  } finally {
    input.destroy();
  }
}

function isResult(value: Record<string, unknown>): boolean {
  const texts = [value.instance, value.problem, value.method, value.status];
  return (
    texts.every((text) => typeof text === "string") &&
    typeof value.seconds === "number" &&
    "solution" in value
  );
}
