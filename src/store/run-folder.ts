/**
 * The folder of a comparison, open for writing. Invariant: results.jsonl holds only results of the current plan,
 * each once, and a result leaves it only after it has reached run.superseded.jsonl.
 */
import { closeSync, existsSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/input-error.ts";
import type { Result } from "../core/result.ts";
import { cannotWrite, writeWhole } from "../output/files.ts";
import { readResults, type StoredResult, toLines } from "./json-lines.ts";
import type { KeyedTask } from "./keys.ts";
import { lockFolder } from "./lock.ts";
import { type Manifest, RUN_FILES, readManifest } from "./manifest.ts";

export interface RunFolder {
  /** The results of the plan that are there already, by key. */
  readonly done: ReadonlyMap<string, Result>;
  /** How many earlier results no longer belong to the plan. */
  readonly superseded: number;
  append(result: Result, task: KeyedTask): void;
  close(): void;
}

function writeManifest(folder: string, manifest: Manifest): void {
  writeWhole(join(folder, RUN_FILES.manifest), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** Writes the manifest first, since it is what marks the other files as ours. */
function claim(folder: string, manifest: Manifest): void {
  const foreign = Object.values(RUN_FILES)
    .map((name) => join(folder, name))
    .find(existsSync);
  if (foreign)
    throw new InputError(
      `${foreign} exists and is not from an earlier comparison. Move it, or choose another folder with --out.`,
    );
  writeManifest(folder, manifest);
}

async function sortOut(
  folder: string,
  plan: readonly KeyedTask[],
  isFresh: boolean,
): Promise<Pick<RunFolder, "done" | "superseded">> {
  const [resultsPath, supersededPath] = [RUN_FILES.results, RUN_FILES.superseded].map((name) =>
    join(folder, name),
  );
  const [current, older] = [await readResults(resultsPath), await readResults(supersededPath)];
  const planned = new Set(plan.map(({ key }) => key));
  const isPlanned = ({ key = "" }: StoredResult): boolean => planned.has(key);
  const done = new Map<string, StoredResult>();
  for (const result of isFresh ? [] : [...older.values, ...current.values].filter(isPlanned))
    done.set(result.key ?? "", result);
  const leaving = current.values.filter((result) => isFresh || !isPlanned(result));
  if (leaving.length > 0 || (isFresh && older.values.length > 0)) {
    // Without its key, a result that is to be made afresh can never come back.
    const kept = [...older.values, ...leaving].map((result) =>
      isFresh && isPlanned(result) ? { ...result, key: undefined } : result,
    );
    writeWhole(supersededPath, new Set(toLines(kept)));
  }
  if (current.isTorn || leaving.length > 0 || done.size !== current.values.length)
    writeWhole(resultsPath, toLines(done.values()));
  return { done, superseded: leaving.length };
}

export async function openRunFolder(
  folder: string,
  plan: readonly KeyedTask[],
  manifest: Manifest,
  isFresh: boolean,
): Promise<RunFolder> {
  const path = join(folder, RUN_FILES.results);
  let unlock = (): void => {};
  try {
    mkdirSync(folder, { recursive: true });
    unlock = lockFolder(folder);
    const earlier = readManifest(folder);
    if (!earlier) claim(folder, manifest);
    const { done, superseded } = await sortOut(folder, plan, isFresh);
    writeWhole(join(folder, RUN_FILES.instances), toLines(new Set(plan.map(({ instance }) => instance))));
    writeManifest(folder, {
      ...manifest,
      launches: [...(done.size > 0 ? (earlier?.launches ?? []) : []), ...manifest.launches],
    });
    const descriptor = openSync(path, "a");
    const append = (result: Result, { key }: KeyedTask): void => {
      try {
        writeFileSync(descriptor, `${JSON.stringify({ ...result, key })}\n`);
      } catch (error) {
        throw new InputError(
          `${cannotWrite(path, error).message} The results so far are kept, and the same command goes on from there.`,
        );
      }
    };
    const close = (): void => {
      closeSync(descriptor);
      unlock();
    };
    return { done, superseded, append, close };
  } catch (error) {
    unlock();
    throw cannotWrite(folder, error);
  }
}
