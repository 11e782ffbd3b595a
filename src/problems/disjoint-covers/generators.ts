import type { Draw, Generator } from "../../core/generator.ts";
import { InputError } from "../../core/input-error.ts";
import type { Random } from "../../core/random.ts";
import { type Settings, wholeParameter } from "../../core/settings.ts";
import { gridOf, gridParameters, MOST_FAULTS, uniformFaults } from "../fault-models.ts";
import { LARGEST_SIZE } from "../fields.ts";
import type { DisjointCoversInstance } from "./instance.ts";
import { vertexCoverReduction } from "./reduction.ts";

const uniform: Generator<DisjointCoversInstance> = {
  name: "disjoint-uniform",
  summary: "The same number of faults in each copy of an array, anywhere in it.",
  parameters: {
    ...gridParameters(24, 24),
    arrays: wholeParameter("Copies of the array.", 4, 1, 100_000),
    faults: wholeParameter("The number of faulty cells in each array.", 8, 0, MOST_FAULTS),
    spareRowSets: wholeParameter("Sets of spare rows.", 1, 0, LARGEST_SIZE),
    spareColumnSets: wholeParameter("Sets of spare columns.", 1, 0, LARGEST_SIZE),
    minimumCovers: { summary: "Whether each cover must be a minimum one.", default: false },
  },
  prepare(settings: Settings): Draw<DisjointCoversInstance> {
    const length = Number(settings.arrays);
    if (length * Number(settings.faults) > MOST_FAULTS)
      throw new InputError(`that is more than ${MOST_FAULTS} faults in all.`);
    const drawFaults = uniformFaults.prepare(gridOf(settings), settings);
    return (random: Random): DisjointCoversInstance => ({
      problem: "disjoint-covers",
      ...gridOf(settings),
      spareRowSets: Number(settings.spareRowSets),
      spareColumnSets: Number(settings.spareColumnSets),
      minimumCovers: settings.minimumCovers === true,
      arrays: Array.from({ length }, () => drawFaults(random)),
    });
  },
};

export const disjointCoversGenerators: readonly Generator<DisjointCoversInstance>[] = [
  uniform,
  vertexCoverReduction,
];
