import { type Answer, mapAnswer, mapProgress, type Progress } from "../../../core/answer.ts";
import type { Context, Method } from "../../../core/method.ts";
import { cheapestCover } from "../../../cover/auto.ts";
import { arraysAsCover, matchedFaults } from "../as-cover.ts";
import type { DisjointCovers, DisjointCoversInstance } from "../instance.ts";

async function solve(
  instance: DisjointCoversInstance,
  context: Context,
  progress?: Progress<DisjointCovers>,
): Promise<Answer<DisjointCovers>> {
  const { cover, decode } = arraysAsCover(instance);
  // The covers are all minimum ones just when together they are no larger than a maximum matching.
  const ceiling = instance.minimumCovers ? matchedFaults(cover).length : undefined;
  return mapAnswer(await cheapestCover(cover, context, ceiling, mapProgress(progress, decode)), decode);
}

export const auto: Method<DisjointCoversInstance, DisjointCovers> = {
  name: "auto",
  kind: "exact",
  summary: "Branch and bound with propagation, under a matching bound. Hands a long search to SAT or ILP.",
  load: () => solve,
};
