/** A report draws few of its instances, so they stay in their file until then. */
import type { NamedInstance } from "../core/problem.ts";
import { parseAs, problemNameOf } from "../input/validate.ts";
import { findProblem } from "../problems/index.ts";
import { type Line, LineFile } from "./json-lines.ts";
import { instanceHash } from "./keys.ts";

export interface StoredInstance {
  readonly name: string;
  /** Tells the instance from others of its name. */
  readonly content: string;
  read(): NamedInstance;
}

function asInstance(value: unknown, place: string): NamedInstance {
  return parseAs(findProblem(problemNameOf(value, place)), value, place, "");
}

class InstanceOnFile implements StoredInstance, Line {
  private hash: string | undefined;

  constructor(
    readonly name: string,
    readonly file: LineFile,
    readonly offset: number,
    readonly length: number,
  ) {}

  get content(): string {
    this.hash ??= instanceHash(this.read());
    return this.hash;
  }

  read(): NamedInstance {
    const value = this.file.valueAt<{ name?: string }>(this, ({ name = "" }) => name === this.name);
    return asInstance(value, this.file.path);
  }
}

export async function loadInstances(
  path: string,
  shared: (text: string) => string,
): Promise<StoredInstance[]> {
  const instances: StoredInstance[] = [];
  await new LineFile(path).scan((value, place, { file, offset, length }) =>
    instances.push(new InstanceOnFile(shared(asInstance(value, place).name), file, offset, length)),
  );
  return instances;
}

const MOST_REMEMBERED = 20_000;

/** Instances by name. The last ones read are remembered, since a sort asks for each many times. */
export class InstanceShelf implements ReadonlyMap<string, NamedInstance> {
  private readonly recent = new Map<string, NamedInstance>();

  constructor(private readonly stored: ReadonlyMap<string, StoredInstance>) {}

  get size(): number {
    return this.stored.size;
  }

  has(name: string): boolean {
    return this.stored.has(name);
  }

  get(name: string): NamedInstance | undefined {
    const instance = this.recent.get(name) ?? this.stored.get(name)?.read();
    if (this.recent.size === MOST_REMEMBERED) this.recent.clear();
    if (instance) this.recent.set(name, instance);
    return instance;
  }

  keys(): MapIterator<string> {
    return this.stored.keys();
  }

  *values(): MapIterator<NamedInstance> {
    for (const [, instance] of this) yield instance;
  }

  *entries(): MapIterator<[string, NamedInstance]> {
    for (const [name, instance] of this.stored) yield [name, instance.read()];
  }

  [Symbol.iterator](): MapIterator<[string, NamedInstance]> {
    return this.entries();
  }

  forEach(visit: (instance: NamedInstance, name: string, shelf: this) => void): void {
    for (const [name, instance] of this) visit(instance, name, this);
  }
}
