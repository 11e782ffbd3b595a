import type { Assignment, Model } from "../../encodings/model.ts";
import type { Answer } from "../core/answer.ts";
import type { Context, Solver } from "../core/method.ts";
import { defaultSettings } from "../core/settings.ts";
import type { Backend } from "./backend.ts";

const solvers = new Map<Backend, Solver<Model, Assignment>>();

/** For an `auto` that meets a hard case. The backend is loaded only then, and off the clock. */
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
  return { ...answer, counters: { ...answer.counters, handedOver: 1 } };
}
