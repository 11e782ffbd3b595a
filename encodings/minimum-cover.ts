/**
 * A cover of a bipartite graph that must be a minimum one (McKinley, Hasan, Libeskind-Hadas and Liu 1991).
 * Given a maximum matching, it is the model of cover.ts with
 *
 *   xᵢ + xⱼ ≤ 1   for each matched fault (i, j)
 *   xₗ = 0        for each unmatched line l
 *
 * since by König's theorem a minimum cover has just one line for each matched fault.
 */
import { type Cover, coverModel } from "./cover.ts";
import type { Model } from "./model.ts";

export function minimumCoverModel(cover: Cover, matching: Cover["faults"]): Model {
  const model = coverModel(cover);
  const matched = new Set(matching.flat());
  const unused = cover.linePools.flatMap((_, line) => (matched.has(line) ? [] : [[-(line + 1)]]));
  const notBoth = matching.map((lines) => lines.map((line) => -(line + 1)));
  return { ...model, clauses: [...model.clauses, ...notBoth, ...unused] };
}
