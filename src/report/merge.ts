/** The results of several runs as one set, in which a name stands for one thing. */
import type { NamedInstance } from "../core/problem.ts";
import type { Result } from "../core/result.ts";
import { groupBy } from "../experiment/group-by.ts";
import { hashOf } from "../store/keys.ts";
import { comparisonsOf, type StoredRun } from "../store/load.ts";

export interface Entry extends Result {
  /** The time limit under which it was made, where that is known. */
  readonly limit: number | null;
  /** Tells the instance from others of its name. Empty if the instance was not stored. */
  readonly content: string;
}

export interface Merged {
  /** Method by method, and for each in the order of the instances. */
  readonly entries: readonly Entry[];
  /** By the name that the entries use. */
  readonly instances: ReadonlyMap<string, NamedInstance>;
}

function entriesOf({ manifest, instances, results }: StoredRun): Entry[] {
  const places = new Map(instances.map(({ name }, place) => [name, place]));
  const contents = instances.map(hashOf);
  const methodPlace = ({ method }: Result): number => manifest?.methods.indexOf(method) ?? 0;
  const place = ({ instance }: Result): number => places.get(instance) ?? -1;
  return results
    .toSorted((first, second) => methodPlace(first) - methodPlace(second) || place(first) - place(second))
    .map((result) => ({
      ...result,
      limit: manifest?.limits.seconds ?? null,
      content: contents[place(result)] ?? "",
    }));
}

/** An instance whose name stands for other contents elsewhere, or a method that ran twice on one instance, gains "@ RUN". */
export function mergeRuns(runs: readonly StoredRun[]): Merged {
  const all = [...comparisonsOf(runs)].flatMap(([run, parts]) =>
    parts.flatMap(entriesOf).map((entry) => ({ run, entry })),
  );
  const names = new Map<string, string>();
  const identity = ({ instance, content }: Entry): string => `${content} ${instance}`;
  for (const [name, uses] of groupBy(all, ({ entry }) => entry.instance)) {
    const versions = groupBy(
      uses.filter(({ entry }) => entry.content !== ""),
      ({ entry }) => identity(entry),
    );
    for (const [key, [{ run }]] of versions) names.set(key, versions.size > 1 ? `${name} @ ${run}` : name);
  }
  const nameOf = (entry: Entry): string => names.get(identity(entry)) ?? entry.instance;
  const byTask = groupBy(all, ({ entry }) => JSON.stringify([entry.problem, nameOf(entry), entry.method]));
  const repeated = new Set(
    [...byTask.values()].flatMap((uses) =>
      uses.some(({ run }) => run !== uses[0].run) ? uses[0].entry.method : [],
    ),
  );
  const entries = [...byTask.values()].flatMap((uses) =>
    [...new Map(uses.map(({ run, entry }) => [run, entry]))].map(([run, entry]) => ({
      ...entry,
      instance: nameOf(entry),
      method: repeated.has(entry.method) ? `${entry.method} @ ${run}` : entry.method,
    })),
  );
  const stored = runs.flatMap(({ instances }) => instances);
  return {
    entries: [...groupBy(entries, ({ method }) => method).values()].flat(),
    instances: new Map(
      stored.map((instance) => [
        names.get(`${hashOf(instance)} ${instance.name}`) ?? instance.name,
        instance,
      ]),
    ),
  };
}
