/** Small instances of the problems on processor meshes, and their optima by trying everything that the check accepts. */
import { degradableArray } from "../../src/problems/degradable-array/index.ts";
import { diagonalSpares } from "../../src/problems/diagonal-spares/index.ts";
import { routedPaths } from "../../src/problems/routed-paths/index.ts";
import { kindAt, SIDES } from "../../src/problems/routed-paths/instance.ts";
import { bestOf, combinations, drawn, subsets, times } from "./drawn.ts";

export const someCells = (random, count, rows, columns) =>
  times(count, () => [random.below(rows), random.below(columns)]);

export const degradableInstances = drawn((random) => {
  const [rows, columns] = [1 + random.below(5), 1 + random.below(4)];
  return degradableArray.schema.parse({
    problem: "degradable-array",
    rows,
    columns,
    faults: someCells(random, random.below(2 + Math.floor((rows * columns * 2) / 3)), rows, columns),
    ...(random.chance(0.5) && { maxShift: random.below(3) }),
    ...(random.chance(0.3) && { minRows: 1 + random.below(4) }),
    ...(random.chance(0.3) && { minColumns: 1 + random.below(4) }),
  });
});

export function bruteForceDegradable(instance): number | null {
  function* arrays() {
    for (let width = 1; width <= instance.columns; width++)
      for (const columns of subsets(times(instance.columns, Number), width))
        for (let height = 1; height <= instance.rows; height++) {
          const healthy = (column) =>
            times(instance.rows, Number).filter(
              (row) => !instance.faults.some((cell) => String(cell) === `${row},${column}`),
            );
          for (const rows of combinations(columns.map((column) => [...subsets(healthy(column), height)]))) {
            yield { columns, rows };
            if (degradableArray.check(instance, { columns, rows }).legal) break;
          }
        }
  }
  return bestOf(degradableArray, instance, arrays());
}

export const routedInstances = drawn((random) => {
  const size = [1 + random.below(3), 1 + random.below(3)];
  const tracks = [2, 3, 4, 4][random.below(4)];
  return routedPaths.schema.parse({
    problem: "routed-paths",
    size,
    tracks,
    faults: someCells(random, random.below(12), size[0] + 2, size[1] + 2).filter((cell) =>
      kindAt({ size }, ...cell),
    ),
    ...(random.chance(0.6) && { spares: SIDES.filter(() => random.chance(0.6)) }),
    ...(tracks === 4 && random.chance(0.4) && { extraLink: true }),
  });
});

/** No more paths can mend an illegal set, or shorten a long one. */
export function bruteForceRouted(instance): number | null {
  const inCore = instance.faults.filter((cell) => kindAt(instance, ...cell) === "element");
  function* walks(path) {
    const [row, column] = path.at(-1);
    if (kindAt(instance, row, column) === "spare") yield path;
    if (kindAt(instance, row, column) !== "element") return;
    for (const next of [
      [row - 1, column],
      [row + 1, column],
      [row, column - 1],
      [row, column + 1],
    ])
      if (!path.some((cell) => String(cell) === String(next))) yield* walks([...path, next]);
  }
  const options = inCore.map((fault) =>
    [...walks([fault])].sort((first, second) => first.length - second.length),
  );
  let best = null;
  const extend = (paths) => {
    const faults = instance.faults.filter((fault) => !inCore.slice(paths.length).includes(fault));
    const verdict = routedPaths.check({ ...instance, faults }, { paths });
    if (!verdict.legal || verdict.objective + inCore.length - paths.length >= (best ?? Infinity)) return;
    if (paths.length === inCore.length) best = verdict.objective;
    else for (const path of options[paths.length]) extend([...paths, path]);
  };
  extend([]);
  return best;
}

export const diagonalInstances = drawn((random) => {
  const size = 1 + random.below(4);
  return diagonalSpares.schema.parse({
    problem: "diagonal-spares",
    size,
    faults: someCells(random, random.below(size + 2), size, size),
    ...(random.chance(0.4) && { faultySpares: [random.below(size)] }),
    ...(random.chance(0.6) && { diagonal: "moved" }),
  });
});

export function bruteForceDiagonal(instance): number | null {
  const all = times(instance.size, Number);
  const choices = [...combinations(instance.faults.map((fault) => all.map((spare) => ({ fault, spare }))))];
  return bestOf(
    diagonalSpares,
    instance,
    all.flatMap((offset) => choices.map((replacements) => ({ offset, replacements }))),
  );
}
