import { ModelTooLargeError } from "../../../../encodings/builder.ts";
import { encodeWithin, lengthsIn, squaredDistance, USUAL_LENGTH } from "../../../../encodings/stretch.ts";
import { cadicalBackend } from "../../../backends/cadical.ts";
import { handOver } from "../../../backends/hand-over.ts";
import { type Answer, mapAnswer } from "../../../core/answer.ts";
import type { Context, Method } from "../../../core/method.ts";
import type { Stretched, StretchInstance } from "../instance.ts";
import { repairLocally } from "./local-area.ts";
import { reshape } from "./reshaping.ts";

function longestOf({ placement }: Stretched): number {
  let longest = 0;
  for (const [row, cells] of placement.entries())
    for (const [column, cell] of cells.entries())
      longest = Math.max(
        longest,
        squaredDistance(cell, cells[column + 1] ?? cell),
        squaredDistance(cell, placement[row + 1]?.[column] ?? cell),
      );
  return longest;
}

async function placeWithin(
  instance: StretchInstance,
  limit: number,
  context: Context,
): Promise<Answer<Stretched>> {
  try {
    const { model, decode } = encodeWithin(instance, limit);
    return mapAnswer(await handOver(cadicalBackend, model, context), decode);
  } catch (error) {
    if (error instanceof ModelTooLargeError) return { status: "out-of-memory" };
    throw error;
  }
}

async function solve(instance: StretchInstance, context: Context): Promise<Answer<Stretched>> {
  // The local repair fails only where there are more faults than spares.
  let best = repairLocally(instance);
  if (best === null) return { status: "infeasible" };
  const reshaped = reshape(instance);
  if ("solution" in reshaped && longestOf(reshaped.solution) < longestOf(best)) best = reshaped.solution;
  const lengths = lengthsIn(instance);
  for (let impossible = 0; ; ) {
    const longest = longestOf(best);
    const open = lengths.filter((length) => length > impossible && length < longest);
    if (open.length === 0) return { status: "optimal", solution: best };
    const limit = open.findLast((length) => length <= USUAL_LENGTH) ?? open[0];
    const answer = await placeWithin(instance, limit, context);
    if ("solution" in answer) best = answer.solution;
    else if (answer.status === "infeasible") impossible = limit;
    else return { status: "feasible", solution: best };
  }
}

export const auto: Method<StretchInstance, Stretched> = {
  name: "auto",
  kind: "exact",
  summary: "Starts from the better heuristic, and asks SAT for a placement within each shorter length.",
  load: () => solve,
};
