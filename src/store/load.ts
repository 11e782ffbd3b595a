/** Reads back what `compare` and `yield` have stored. */

import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../core/input-error.ts";
import { range } from "../core/numbers.ts";
import type { NamedInstance } from "../core/problem.ts";
import { counted, listed } from "../core/words.ts";
import { groupBy } from "../experiment/group-by.ts";
import { parseAs, problemNameOf } from "../input/validate.ts";
import { findProblem } from "../problems/index.ts";
import type { YieldStudy } from "../yield/study.ts";
import { readLines, readResults, type StoredResult } from "./json-lines.ts";
import { type Manifest, RUN_FILES, readManifest } from "./manifest.ts";
import { readStudy } from "./stored-yield.ts";

/** The results of one folder. A bare file of results has no manifest and no instances. */
export interface StoredRun {
  readonly name: string;
  readonly manifest?: Manifest;
  readonly instances: readonly NamedInstance[];
  readonly results: readonly StoredResult[];
}

export interface Stored {
  readonly runs: readonly StoredRun[];
  readonly studies: readonly YieldStudy[];
}

async function loadRun(folder: string): Promise<StoredRun[]> {
  const manifest = readManifest(folder);
  const path = join(folder, RUN_FILES.results);
  if (!manifest && !existsSync(path)) return [];
  const instances = await readLines(join(folder, RUN_FILES.instances), (value, place) =>
    parseAs(findProblem(problemNameOf(value, place)), value, place, ""),
  );
  return [{ name: folder, manifest, instances: instances.values, results: (await readResults(path)).values }];
}

/** Each path is a folder, with any parts in it, or a file of results. */
export async function loadStored(paths: readonly string[]): Promise<Stored> {
  const runs: StoredRun[] = [];
  const studies: YieldStudy[] = [];
  for (const path of paths) {
    if (!existsSync(path)) throw new InputError(`${path}: no such file or folder.`);
    if (!statSync(path).isDirectory()) {
      runs.push({ name: path, instances: [], results: (await readResults(path)).values });
      continue;
    }
    const names = readdirSync(path).sort(new Intl.Collator("en", { numeric: true }).compare);
    const parts = names.filter((name) => /^part-\d+-of-\d+$/.test(name)).map((name) => join(path, name));
    const found = (await Promise.all([path, ...parts].map(loadRun))).flat();
    const study = readStudy(path);
    if (found.length === 0 && !study)
      throw new InputError(
        `${path}: no results here${names.includes("slurm") ? " yet: no part of the Slurm job has started" : ". Name a folder that compare or yield wrote"}.`,
      );
    runs.push(...found);
    if (study) studies.push(study);
  }
  return { runs: [...new Map(runs.map((run) => [resolve(run.name), run])).values()], studies };
}

/** The parts of one comparison go by one name: the folder that holds the first. */
export function comparisonsOf(runs: readonly StoredRun[]): Map<string, StoredRun[]> {
  const groups = groupBy(runs, ({ name, manifest }) =>
    manifest?.shard ? `${manifest.comparison}/${manifest.shard.count}` : name,
  );
  const named = new Map<string, StoredRun[]>();
  for (const parts of groups.values()) {
    const name = parts[0].manifest?.shard ? dirname(parts[0].name) : parts[0].name;
    named.set(named.has(name) ? `${name} (${named.size + 1})` : name, parts);
  }
  return named;
}

/** A sentence for each comparison that lacks parts, and each folder that lacks results. */
export function missingFrom(runs: readonly StoredRun[]): string[] {
  const missingParts = [...comparisonsOf(runs)].flatMap(([name, parts]) => {
    const count = parts[0].manifest?.shard?.count ?? 0;
    const present = new Set(parts.map(({ manifest }) => manifest?.shard?.index));
    const missing = range(count, 1).filter((index) => !present.has(index));
    return missing.length > 0 ? [`${name} is missing ${listed("part", missing)} of ${count}.`] : [];
  });
  const unfinished = runs.flatMap(({ name, manifest, results }) =>
    manifest && results.length < manifest.planned
      ? [`${name} is unfinished: it has ${results.length} of ${counted(manifest.planned, "result")}.`]
      : [],
  );
  return [...missingParts, ...unfinished];
}
