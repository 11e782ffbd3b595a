import type { Random } from "./random.ts";
import type { Configurable, Settings } from "./settings.ts";

/** Draws one valid instance, with no name, from these random numbers and nothing else. */
export type Draw<Instance> = (random: Random) => Instance;

/** Reads a file that a setting names. It throws an InputError if it cannot. */
export type ReadText = (path: string) => Promise<string>;

/** A seeded family of instances. No two share a name, even in different problems. */
export interface Generator<Instance = unknown> extends Configurable {
  /** Set when this is another generator with other defaults. */
  readonly presetOf?: { readonly name: string; readonly defaults: Settings };
  /** Throws an InputError for settings that do not fit together. */
  prepare(settings: Settings, readText: ReadText): Draw<Instance> | Promise<Draw<Instance>>;
}

/** A generator under another name, with other defaults. */
export function preset<Instance>(
  base: Generator<Instance>,
  description: Pick<Configurable, "name" | "summary" | "source" | "assumptions">,
  defaults: Settings,
): Generator<Instance> {
  const parameters = Object.entries(base.parameters ?? {}).map(([name, parameter]) => [
    name,
    { ...parameter, default: defaults[name] ?? parameter.default },
  ]);
  return {
    ...base,
    ...description,
    parameters: Object.fromEntries(parameters),
    presetOf: { name: base.name, defaults },
  };
}
