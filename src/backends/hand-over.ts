import type { Assignment, Encoding, Model } from "../../encodings/model.ts";
import { type Answer, mapAnswer } from "../core/answer.ts";
import type { Context, Solver } from "../core/method.ts";
import { isProved } from "../core/search-answer.ts";
import { defaultSettings } from "../core/settings.ts";
import type { Backend } from "./backend.ts";
import { cadicalBackend } from "./cadical.ts";

const solvers = new Map<Backend, Solver<Model, Assignment>>();

/** The backend is loaded on first use, and off the clock. */
export async function handOver(
  backend: Backend,
  model: Model,
  context: Context,
): Promise<Answer<Assignment>> {
  let solve = solvers.get(backend);
  if (solve === undefined) {
    const started = performance.now();
    solve = await backend.load(defaultSettings(backend));
    solvers.set(backend, solve);
    context.discount?.(performance.now() - started);
  }
  const answer = await solve(model, context);
  // SAT takes any model.
  if (answer.status === "unsupported") return handOver(cadicalBackend, model, context);
  return { ...answer, counters: { ...answer.counters, handedOver: 1 } };
}

export interface Fallback<Solution> extends Pick<Encoding<Solution>, "model" | "decode"> {
  readonly backend: Backend;
  /** Less is better. */
  cost(solution: Solution): number;
}

/** For an `auto`: its own answer if that is a proof or time is up, and otherwise the better of it and a backend's. */
export async function finishOnBackend<Solution>(
  ours: Answer<Solution>,
  context: Context,
  fallback: () => Fallback<Solution>,
): Promise<Answer<Solution>> {
  if (isProved(ours) || performance.now() >= context.deadline) return ours;
  const { backend, model, decode, cost } = fallback();
  const theirs = mapAnswer(await handOver(backend, model, context), decode);
  if (!("solution" in ours)) return theirs;
  return "solution" in theirs && cost(theirs.solution) <= cost(ours.solution) ? theirs : ours;
}
