import type { Generator } from "../../core/generator.ts";
import type { Settings } from "../../core/settings.ts";
import { bloughSource, clusteredFaults, type Grid, gridParameters, uniformFaults } from "../fault-models.ts";
import type { Cell } from "../fields.ts";
import { type GridShape, gridGenerator, spareParameters, sparesOf } from "../grid-generator.ts";
import type { MemoryInstance } from "./instance.ts";

function memoryWith(spares: number): GridShape<MemoryInstance> {
  return {
    parameters: { ...gridParameters(1024, 1024), ...spareParameters(spares) },
    prepare({ rows, columns }: Grid, settings: Settings): (faults: Cell[]) => MemoryInstance {
      const { spareRows, spareColumns } = sparesOf(settings);
      return (faults: Cell[]): MemoryInstance => ({
        problem: "memory-repair",
        rows,
        columns,
        spareRows,
        spareColumns,
        faults,
      });
    },
  };
}

const uniform = gridGenerator(
  { name: "uniform", summary: "A fixed number of faults, anywhere in the array." },
  memoryWith(5),
  uniformFaults,
);

const blough = gridGenerator(
  { name: "blough", summary: "Square clusters of faults.", ...bloughSource },
  memoryWith(10),
  clusteredFaults,
);

export const memoryGenerators: readonly Generator<MemoryInstance>[] = [uniform, blough];
