import { compensationPaths } from "../../src/problems/compensation-paths/index.ts";
import { extentsOf, SIDES, spareAxes } from "../../src/problems/compensation-paths/instance.ts";
import { drawn, times } from "./drawn.ts";

export const pathsInstances = drawn((random) => {
  const axes = random.chance(0.2) ? 3 : 2;
  const isPartitioned = axes === 2 && random.chance(0.2);
  const size = times(axes, () => (axes === 3 || isPartitioned ? 1 + random.below(3) : 2 + random.below(5)));
  const layout = { size, ...(isPartitioned && { subarrays: [2, 1 + random.below(2)] }) };
  const anySide = () => SIDES[random.below(2 * axes)];
  const anywhere = () => extentsOf(layout).map((extent) => random.below(extent + 1));
  const elements = (count) => times(count, anywhere).filter((position) => spareAxes(size, position) < 2);
  const faults = elements(random.below(13));
  const [first] = faults.filter((fault) => spareAxes(size, fault) === 0);
  return compensationPaths.schema.parse({
    problem: "compensation-paths",
    ...layout,
    faults,
    ...(random.chance(0.4) && { spares: SIDES.slice(0, 2 * axes).filter(() => random.chance(0.6)) }),
    ...(random.chance(0.2) && { allowNearMiss: true }),
    ...(random.chance(0.2) && { barred: elements(4).map((element) => ({ element, to: anySide() })) }),
    ...(first && random.chance(0.15) && { fixedPaths: [{ fault: first, to: anySide() }] }),
  });
});

/** Gives the faults a side one by one, and lets the check judge. No more paths can mend an illegal set. */
export function bruteForcePaths(instance, paths = []): number | null {
  const inCore = instance.faults.filter((fault) => spareAxes(instance.size, fault) === 0);
  const waiting = inCore.slice(paths.length);
  const faults = instance.faults.filter((fault) => !waiting.includes(fault));
  const verdict = compensationPaths.check({ ...instance, faults }, { paths });
  if (!verdict.legal || waiting.length === 0) return verdict.legal ? verdict.objective : null;
  const lengths = SIDES.map((to) => bruteForcePaths(instance, [...paths, { fault: waiting[0], to }]));
  return lengths.reduce((best, length) =>
    best === null || (length !== null && length < best) ? length : best,
  );
}
