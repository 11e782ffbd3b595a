import type { Answer } from "../../../core/answer.ts";
import type { Method } from "../../../core/method.ts";
import { range } from "../../../core/numbers.ts";
import type { DiagonalInstance, DiagonalRepair } from "../instance.ts";
import { offsetsOf, repairOf, sparesInLine } from "../options.ts";

/** Steps 3 to 7. `options` lists each fault's one or two spares. */
function matchByDegrees(options: readonly (readonly number[])[], spareCount: number): number[] | null {
  const waiting = range(spareCount).map(() => new Set<number>());
  for (const [fault, own] of options.entries()) for (const spare of own) waiting[spare].add(fault);
  const matched = options.map(() => -1);
  const match = (fault: number, spare: number): void => {
    matched[fault] = spare;
    for (const other of options[fault]) waiting[other].delete(fault);
  };
  const pending = range(spareCount);
  for (const spare of pending) {
    if (waiting[spare].size !== 1) continue;
    const [fault] = waiting[spare];
    match(fault, spare);
    pending.push(...options[fault]);
  }
  if (
    waiting.some(({ size }) => size > 2) ||
    options.some((own, fault) => matched[fault] < 0 && own.length === 1)
  )
    return null;
  // What is left are closed cycles.
  for (const start of range(spareCount)) {
    for (let spare = start; waiting[spare].size > 0; ) {
      const [fault] = waiting[spare];
      match(fault, spare);
      spare = options[fault][0] + options[fault][1] - spare;
    }
  }
  return matched;
}

function solve(instance: DiagonalInstance): Answer<DiagonalRepair> {
  const { size, faults, faultySpares = [] } = instance;
  for (const diagonal of offsetsOf(instance)) {
    const options = faults.map((fault) => sparesInLine(instance, diagonal, fault).map(({ spare }) => spare));
    // A faulty spare is a fault that only it can replace.
    const spares = matchByDegrees([...options, ...faultySpares.map((spare) => [spare])], size);
    if (spares)
      return {
        status: "feasible",
        solution: repairOf(instance, { diagonal, spares }),
        counters: { diagonals: diagonal + 1 },
      };
  }
  return { status: "infeasible" };
}

export const mdr: Method<DiagonalInstance, DiagonalRepair> = {
  name: "mdr",
  kind: "decision",
  summary:
    "Matches each spare that only one fault can take, then the cycles that are left. Moves the diagonal until that works.",
  source: "Takanami and Fukushi 2023",
  assumptions: [
    "Step 6 as printed never reaches step 7. We follow the flow of the paper's hardware outline.",
    "A fault that could take either of two spares takes the lower one, and a cycle is entered at its lowest spare.",
  ],
  load: () => solve,
};
