/** Where faults fall in a rectangular array. Each model lists them row by row, as a test would meet them. */

import { InputError } from "../core/input-error.ts";
import type { Random } from "../core/random.ts";
import {
  type Configurable,
  fractionalParameter,
  type Parameter,
  type Parameters,
  type Settings,
  wholeParameter,
} from "../core/settings.ts";
import { countParameters, faultCount, MOST_FAULTS } from "./fault-count.ts";
import type { Cell } from "./fields.ts";

/** Keeps a cell's number, row × columns + column, exact. */
const LONGEST_SIDE = 2 ** 26;

export interface Grid {
  readonly rows: number;
  readonly columns: number;
}

/** A fault model, which any problem on a grid can draw from. */
export interface FaultModel {
  readonly parameters: Parameters;
  prepare(grid: Grid, settings: Settings): (random: Random) => Cell[];
}

export function gridParameters(rows: number, columns: number, longest: number = LONGEST_SIDE): Parameters {
  return {
    rows: wholeParameter("Rows of the array.", rows, 1, longest),
    columns: wholeParameter("Columns of the array.", columns, 1, longest),
  };
}

export function gridOf(settings: Settings): Grid {
  return { rows: Number(settings.rows), columns: Number(settings.columns) };
}

export function probabilityParameter(summary: string, value: number): Parameter {
  return fractionalParameter(summary, value, 0, 1);
}

export function cellsAt(numbers: Iterable<number>, { columns }: Grid): Cell[] {
  const sorted = [...numbers].sort((first, second) => first - second);
  return sorted.map((number) => [Math.floor(number / columns), number % columns]);
}

export function uniformCells(grid: Grid, count: number, random: Random): Cell[] {
  return cellsAt(random.sample(grid.rows * grid.columns, count), grid);
}

/** Each set of cells is as likely as any other of its size. */
export const uniformFaults: FaultModel = {
  parameters: countParameters(12, "cells"),
  prepare(grid: Grid, settings: Settings): (random: Random) => Cell[] {
    const count = faultCount(settings, grid.rows * grid.columns, `${grid.rows} × ${grid.columns} cells`);
    return (random: Random): Cell[] => uniformCells(grid, count(random), random);
  },
};

export const bloughSource: Pick<Configurable, "source" | "assumptions"> = {
  source: "Blough 1996, as used by Lin, Yeh and Kuo 2006",
  assumptions: [
    "The number of clusters is p1 × rows × columns, rounded down or up at random, and each is placed anywhere. " +
      "This reading gives Table I of Lin, Yeh and Kuo 2006; p1 taken per square, as written there, gives 3 faults for 83.",
  ],
};

/** The clusters of Blough 1996, as used by Lin, Yeh and Kuo 2006. */
export const clusteredFaults: FaultModel = {
  parameters: {
    r: wholeParameter("The side of a square cluster.", 5, 1, 1024),
    p1: probabilityParameter("Clusters per cell of the array.", 4e-6),
    p2: probabilityParameter("The chance that a cell in a cluster is faulty.", 0.8),
  },
  prepare(grid: Grid, settings: Settings): (random: Random) => Cell[] {
    const side = Number(settings.r);
    const meanClusters = Number(settings.p1) * grid.rows * grid.columns;
    if (side > Math.min(grid.rows, grid.columns)) {
      throw new InputError(`a cluster of side ${side} does not fit in ${grid.rows} × ${grid.columns} cells.`);
    }
    if (meanClusters * side * side > MOST_FAULTS) {
      throw new InputError(`the clusters would span more than ${MOST_FAULTS} cells. Lower p1.`);
    }
    return (random: Random): Cell[] => {
      const faults = new Set<number>();
      for (let left = Math.floor(meanClusters + random.fraction()); left > 0; left--) {
        const corner =
          random.below(grid.rows - side + 1) * grid.columns + random.below(grid.columns - side + 1);
        for (let cell = 0; cell < side * side; cell++) {
          const offset = Math.floor(cell / side) * grid.columns + (cell % side);
          if (random.chance(Number(settings.p2))) faults.add(corner + offset);
        }
      }
      return cellsAt(faults, grid);
    };
  },
};
