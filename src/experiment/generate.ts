import type { Generator, ReadText } from "../core/generator.ts";
import { InputError } from "../core/input-error.ts";
import type { Instance, NamedInstance, Problem } from "../core/problem.ts";
import { Random } from "../core/random.ts";
import type { Settings } from "../core/settings.ts";
import { parseSettings, splitSpec } from "../core/spec.ts";
import { suggestion } from "../core/words.ts";
import { problems } from "../problems/index.ts";

/** A generator of some problem, with valid settings. */
export interface GeneratorChoice {
  readonly problem: Problem;
  readonly generator: Generator<Instance>;
  readonly settings: Settings;
}

/** Instance i, from 1, has a random stream of its own, so it does not depend on which others are drawn. */
export type Series = (index: number) => NamedInstance;

function generatorNames(): string[] {
  return problems.flatMap((problem) => problem.generators.map((generator) => generator.name));
}

export function chooseGenerator(spec: string): GeneratorChoice {
  const { name, assignments } = splitSpec(spec);
  for (const problem of problems) {
    const generator = problem.generators.find((candidate) => candidate.name === name);
    if (generator)
      return { problem, generator, settings: parseSettings(generator, "generator", assignments) };
  }
  throw new InputError(`unknown generator "${name}". ${suggestion(name, generatorNames())}`);
}

async function readFileText(path: string): Promise<string> {
  return (await import("../input/index.ts")).readText(path, {});
}

export async function instanceSeries(
  { generator, settings }: GeneratorChoice,
  seed: number,
  readText: ReadText = readFileText,
): Promise<Series> {
  try {
    const draw = await generator.prepare(settings, readText);
    return (index: number): NamedInstance => ({
      name: `${generator.name}-${index}`,
      ...draw(new Random(seed, index)),
    });
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`generator ${generator.name}: ${error.message}`)
      : error;
  }
}

/** The generator's first instance, for its array and spares. */
export async function templateOf(spec: string, seed: number): Promise<NamedInstance> {
  return (await instanceSeries(chooseGenerator(spec), seed))(1);
}
