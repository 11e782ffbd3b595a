import type { Draw, Generator } from "../../core/generator.ts";
import { InputError } from "../../core/input-error.ts";
import type { Random } from "../../core/random.ts";
import { type Configurable, type Settings, wholeParameter } from "../../core/settings.ts";
import { extentsOf, LONGEST_AXIS, type PathsInstance, type Position, SIDES, spareAxes } from "./instance.ts";

const MOST_FAULTS = 100_000;

const SPARE_LAYOUTS: Readonly<Record<string, PathsInstance["spares"]>> = {
  all: undefined,
  "three-sides": ["north", "west", "east"],
  "row-and-column": ["south", "east"],
  "two-columns": ["west", "east"],
  "one-column": ["east"],
};

/** The elements that can fail. */
export interface Elements {
  readonly count: number;
  includes(position: Position): boolean;
  draw(random: Random): Position;
}

type Layout = Omit<PathsInstance, "faults">;

function elementsOf(layout: Layout, sparesFail: boolean): Elements {
  const { size, subarrays = size.map(() => 1) } = layout;
  const extents = extentsOf(layout);
  const has = (side: number): boolean => sparesFail && (layout.spares?.includes(SIDES[side]) ?? true);
  const core = size.reduce((product, length, axis) => product * length * subarrays[axis], 1);
  const spareCounts = size.map((length, axis) => {
    const sides = Number(has(2 * axis)) + Number(has(2 * axis + 1));
    return sides === 0 ? 0 : (core / length / subarrays[axis]) * (subarrays[axis] - 1 + sides);
  });
  const fitsAxis = (value: number, axis: number): boolean =>
    value % (size[axis] + 1) !== 0
      ? value > 0 && value < extents[axis]
      : value >= 0 && ((value < extents[axis] && has(2 * axis)) || (value > 0 && has(2 * axis + 1)));
  const includes = (position: Position): boolean =>
    spareAxes(size, position) <= 1 && position.every(fitsAxis);
  return {
    count: spareCounts.reduce((total, count) => total + count, core),
    includes,
    draw(random: Random): Position {
      for (;;) {
        const position = extents.map((extent) => random.below(extent + 1));
        if (includes(position)) return position;
      }
    },
  };
}

function layoutOf(settings: Settings): Layout {
  const size = [settings.rows, settings.columns, ...(settings.layers ? [settings.layers] : [])].map(Number);
  const spares = SPARE_LAYOUTS[String(settings.spares)];
  const layout: Layout = {
    problem: "compensation-paths",
    size,
    ...(settings.subarrays !== 1 && { subarrays: size.map(() => Number(settings.subarrays)) }),
    ...(spares && { spares }),
    ...(settings.allowNearMiss === true && { allowNearMiss: true }),
  };
  if (extentsOf(layout).some((extent) => extent > LONGEST_AXIS))
    throw new InputError(`an axis is longer than ${LONGEST_AXIS}.`);
  return layout;
}

/** `prepare` gives a way to draw the faults, in their order of arrival. */
function pathsGenerator(
  description: Configurable,
  prepare: (elements: Elements, count: number, settings: Settings) => (random: Random) => Position[],
): Generator<PathsInstance> {
  return {
    ...description,
    parameters: {
      rows: wholeParameter("Rows of the core.", 10, 1, LONGEST_AXIS),
      columns: wholeParameter("Columns of the core.", 10, 1, LONGEST_AXIS),
      layers: wholeParameter("Layers of the core, or 0 for a flat array.", 0, 0, LONGEST_AXIS),
      subarrays: wholeParameter("Cores along each axis, which share the spares between them.", 1, 1, 1024),
      spares: { summary: "The sides with spares.", default: "all", choices: Object.keys(SPARE_LAYOUTS) },
      sparesFail: { summary: "Whether spares can be faulty.", default: true },
      allowNearMiss: { summary: "Whether near-misses are legal.", default: false },
      faults: wholeParameter("The number of faulty elements.", 12, 0, MOST_FAULTS),
      ...description.parameters,
    },
    prepare(settings: Settings): Draw<PathsInstance> {
      const layout = layoutOf(settings);
      const elements = elementsOf(layout, settings.sparesFail === true);
      const count = Number(settings.faults);
      if (count > elements.count)
        throw new InputError(`${count} faults do not fit in ${elements.count} elements.`);
      const drawFaults = prepare(elements, count, settings);
      return (random: Random): PathsInstance => ({ ...layout, faults: drawFaults(random) });
    },
  };
}

function uniformElements(elements: Elements, count: number): (random: Random) => Position[] {
  return (random: Random): Position[] => {
    const faults = new Map<string, Position>();
    while (faults.size < count) {
      const position = elements.draw(random);
      faults.set(String(position), position);
    }
    return [...faults.values()];
  };
}

export const pathsGenerators: readonly Generator<PathsInstance>[] = [
  pathsGenerator(
    { name: "paths-uniform", summary: "A fixed number of faulty elements, anywhere and in random order." },
    uniformElements,
  ),
];
