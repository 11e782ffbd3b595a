import { type CoverView, chosenLines, coverModel } from "../../encodings/cover.ts";
import { cadicalBackend } from "../backends/cadical.ts";
import { handOver } from "../backends/hand-over.ts";
import { type Answer, mapAnswer } from "../core/answer.ts";
import type { Context, Method, Solver } from "../core/method.ts";

/** `auto` for any problem that is a cover. */
export function coverAuto<Instance, Solution>(
  asCover: (instance: Instance) => CoverView<Solution>,
): Method<Instance, Solution> {
  return {
    name: "auto",
    kind: "exact",
    summary: "The fastest exact route.",
    load:
      (): Solver<Instance, Solution> =>
      async (instance: Instance, context: Context): Promise<Answer<Solution>> => {
        const { cover, decode } = asCover(instance);
        const answer = await handOver(cadicalBackend, coverModel(cover), context);
        return mapAnswer(answer, (assignment) => decode(chosenLines(assignment)));
      },
  };
}
