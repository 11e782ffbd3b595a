import type { Variations } from "../../core/variations.ts";
import type { Cell } from "../fields.ts";
import { gridSites } from "../grid-variations.ts";
import type { DiagonalInstance } from "./instance.ts";

/** The spares count as one more row, below the array. */
export const diagonalVariations: Variations<DiagonalInstance, Cell> = {
  faults: ({ size, faults, faultySpares = [] }) => [
    ...faults,
    ...faultySpares.map((spare): Cell => [size, spare]),
  ],
  withFaults: (instance, faults) => ({
    ...instance,
    faults: faults.filter(([row]) => row < instance.size),
    faultySpares: faults.filter(([row]) => row === instance.size).map(([, spare]) => spare),
  }),
  sites: ({ size }) => gridSites({ rows: size + 1, columns: size }),
  spares: () => [],
  withSpares: (instance) => instance,
};
