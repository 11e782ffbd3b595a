import type { Assignment, Model } from "../../encodings/model.ts";
import { type Answer, mapAnswer } from "../core/answer.ts";
import type { Context, Solver } from "../core/method.ts";
import type { Settings } from "../core/settings.ts";
import type { Backend } from "./backend.ts";
import { bddParameters, cheapestSolution } from "./bdd-search.ts";
import { modelFunction } from "./model-function.ts";

export const bddBackend: Backend = {
  name: "bdd",
  kind: "exact",
  summary: "Conjoins all constraints into one binary decision diagram and takes its cheapest path.",
  parameters: bddParameters,
  load:
    (settings: Settings): Solver<Model, Assignment> =>
    (model: Model, context: Context): Answer<Assignment> =>
      solve(model, settings, context),
};

function solve(model: Model, settings: Settings, context: Context): Answer<Assignment> {
  const { costs, build, toAssignment } = modelFunction(model);
  return mapAnswer(cheapestSolution(costs, build, settings, context), toAssignment);
}
