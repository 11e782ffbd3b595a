import type { Answer } from "./answer.ts";

/**
 * - `exact`: proves `optimal` or `infeasible`, given time.
 * - `decision`: finds a solution or proves `infeasible`, but does not seek the best one.
 * - `heuristic`: may miss a solution or the optimum.
 */
export type MethodKind = "exact" | "decision" | "heuristic";

export type ParameterValue = number | string | boolean;

/** A setting, given as in `pageb:order=natural`. Its type is that of its default. */
export interface Parameter {
  readonly summary: string;
  readonly default: ParameterValue;
  /** The values that a text may take. */
  readonly choices?: readonly string[];
  /** The range of a number, which must be whole unless `fractional` is set. */
  readonly minimum?: number;
  readonly maximum?: number;
  readonly fractional?: boolean;
}

/** A valid value for each of a method's parameters. */
export type Settings = Readonly<Record<string, ParameterValue>>;

export interface Context {
  /**
   * When to stop, on the clock of `performance.now()`, or Infinity. A method that watches it can
   * return its best solution so far. One that does not is ended from outside.
   */
  readonly deadline: number;
}

/** A solver leaves its instance unchanged. */
export type Solver<Instance, Solution> = (
  instance: Instance,
  context: Context,
) => Answer<Solution> | Promise<Answer<Solution>>;

export interface Method<Instance = unknown, Solution = unknown> {
  readonly name: string;
  readonly kind: MethodKind;
  readonly summary: string;
  /** Authors and year, for a published algorithm. */
  readonly source?: string;
  /** What we decided where the source is silent or wrong. */
  readonly assumptions?: readonly string[];
  readonly parameters?: Readonly<Record<string, Parameter>>;
  /** Runs once and is not timed, so it is the place to import a large library. */
  load(settings: Settings): Solver<Instance, Solution> | Promise<Solver<Instance, Solution>>;
}

export function defaultSettings(method: Pick<Method, "parameters">): Settings {
  const parameters = Object.entries(method.parameters ?? {});
  return Object.fromEntries(parameters.map(([name, parameter]) => [name, parameter.default]));
}
