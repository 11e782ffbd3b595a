export type ParameterValue = number | string | boolean;

/** A setting, given as in `pageb:order=natural`. Its type is that of its default. */
export interface Parameter {
  readonly summary: string;
  readonly default: ParameterValue;
  /** The values that a text may take. */
  readonly choices?: readonly string[];
  /** For any other text, a regular expression that it must match, and the same in words. */
  readonly form?: { readonly pattern: string; readonly words: string };
  /** The range of a number, which must be whole unless `fractional` is set. */
  readonly minimum?: number;
  readonly maximum?: number;
  readonly fractional?: boolean;
  /** For a generator: it sets the counts of kinds of spare that go by other names. */
  readonly countsSpares?: boolean;
  /** Where the other settings leave this one without effect, the words for that: "while rate is set". */
  idle?(settings: Settings): string | undefined;
}

/** A valid value for each of the parameters. */
export type Settings = Readonly<Record<string, ParameterValue>>;

export type Parameters = Readonly<Record<string, Parameter>>;

/** A method or a generator, as users choose it and read about it. */
export interface Configurable {
  readonly name: string;
  readonly summary: string;
  /** Authors and year, for published work. */
  readonly source?: string;
  /** What we decided where the source is silent or wrong. */
  readonly assumptions?: readonly string[];
  readonly parameters?: Parameters;
}

export function wholeParameter(summary: string, value: number, minimum: number, maximum: number): Parameter {
  return { summary, default: value, minimum, maximum };
}

export function fractionalParameter(
  summary: string,
  value: number,
  minimum: number,
  maximum: number,
): Parameter {
  return { summary, default: value, minimum, maximum, fractional: true };
}

export function defaultSettings(owner: Configurable): Settings {
  const parameters = Object.entries(owner.parameters ?? {});
  return Object.fromEntries(parameters.map(([name, parameter]) => [name, parameter.default]));
}

export const seedParameter: Parameter = wholeParameter(
  "Seeds the random choices, afresh for each instance.",
  1,
  0,
  2 ** 32 - 1,
);
