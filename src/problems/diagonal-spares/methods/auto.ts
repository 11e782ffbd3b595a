import type { Answer } from "../../../core/answer.ts";
import type { Method } from "../../../core/method.ts";
import { range, sum } from "../../../core/numbers.ts";
import { bipartiteGraph } from "../../../graph/bipartite.ts";
import { cheapestMatching } from "../../../graph/weighted-matching.ts";
import type { DiagonalInstance, DiagonalRepair } from "../instance.ts";
import { healthyOptions, offsetsOf, repairOf } from "../options.ts";

function solve(instance: DiagonalInstance): Answer<DiagonalRepair> {
  const count = instance.faults.length;
  let best: Answer<DiagonalRepair> = { status: "infeasible" };
  let least = Infinity;
  for (const diagonal of count <= instance.size ? offsetsOf(instance) : []) {
    // The graph numbers the arcs out of the faults as they are listed here.
    const arcs = healthyOptions(instance, diagonal).flatMap((own, fault) =>
      own.map((option) => ({ fault, ...option })),
    );
    const graph = bipartiteGraph(
      count,
      instance.size,
      arcs.map(({ fault }) => fault),
      arcs.map(({ spare }) => spare),
    );
    const mates = cheapestMatching(graph, range(count), (arc) => arcs[arc].distance);
    if (!mates) continue;
    const taken = arcs.filter(({ fault, spare }) => mates[fault] === count + spare);
    const total = sum(taken.map(({ distance }) => distance));
    if (total >= least) continue;
    least = total;
    best = {
      status: "optimal",
      solution: repairOf(instance, { diagonal, spares: taken.map(({ spare }) => spare) }),
    };
  }
  return best;
}

export const auto: Method<DiagonalInstance, DiagonalRepair> = {
  name: "auto",
  kind: "exact",
  summary: "The cheapest matching of faults to spares, on each diagonal.",
  load: () => solve,
};
