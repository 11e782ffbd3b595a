import type { Draw, Generator } from "../../core/generator.ts";
import type { Random } from "../../core/random.ts";
import { type Configurable, type Settings, wholeParameter } from "../../core/settings.ts";
import {
  clusterAssumption,
  clusteredFaults,
  type FaultModel,
  gridOf,
  gridParameters,
  uniformFaults,
} from "../fault-models.ts";
import { LARGEST_SIZE } from "../fields.ts";
import type { MemoryInstance } from "./instance.ts";

function memoryGenerator(
  description: Configurable,
  model: FaultModel,
  spares: number,
): Generator<MemoryInstance> {
  return {
    ...description,
    parameters: {
      ...gridParameters(1024, 1024),
      spareRows: wholeParameter("Spare rows.", spares, 0, LARGEST_SIZE),
      spareColumns: wholeParameter("Spare columns.", spares, 0, LARGEST_SIZE),
      ...model.parameters,
    },
    prepare(settings: Settings): Draw<MemoryInstance> {
      const { rows, columns } = gridOf(settings);
      const spareRows = Number(settings.spareRows);
      const spareColumns = Number(settings.spareColumns);
      const drawFaults = model.prepare({ rows, columns }, settings);
      return (random: Random): MemoryInstance => ({
        problem: "memory-repair",
        rows,
        columns,
        spareRows,
        spareColumns,
        faults: drawFaults(random),
      });
    },
  };
}

const uniform = memoryGenerator(
  { name: "uniform", summary: "A fixed number of faults, anywhere in the array." },
  uniformFaults,
  5,
);

const blough = memoryGenerator(
  {
    name: "blough",
    summary: "Square clusters of faults.",
    source: "Blough 1996, as used by Lin, Yeh and Kuo 2006",
    assumptions: [clusterAssumption],
  },
  clusteredFaults,
  10,
);

export const memoryGenerators: readonly Generator<MemoryInstance>[] = [uniform, blough];
