/**
 * A cover without its symmetry. Lines that cover the same faults are one unit, which any of their pools may pay for.
 * All the lines of a lone fault are one unit too.
 */
import type { Cover } from "../../../encodings/cover.ts";
import { integers } from "../../core/integers.ts";
import { inverted, type Lists, listsByKey } from "../../graph/lists.ts";

/** A unit goes by the number of one of its lines. */
export interface Units {
  readonly cover: Cover;
  /** By line, and so also by unit. */
  readonly faultsOf: Lists;
  readonly unitsOfFaults: Lists;
  /** The lines of a unit that are worth taking. */
  readonly linesOf: Lists;
  /** Per pool, 1 if it has fewer spares than lines. The other pools constrain nothing. */
  readonly isScarce: Int32Array;
}

function haveSameFaults({ start, items }: Lists, one: number, other: number): boolean {
  const length = start[one + 1] - start[one];
  if (length !== start[other + 1] - start[other]) return false;
  for (let place = 1; place < length; place++)
    if (items[start[one] + place] !== items[start[other] + place]) return false;
  return true;
}

/** Per line, its unit. A line with no fault or no spare has the number of lines. */
function unitsOfLines({ faults, linePools, poolSizes }: Cover, faultsOf: Lists): Int32Array {
  const none = linePools.length;
  const units = integers(none).fill(none);
  for (let fault = 0; fault < faults.length; fault++) {
    const lines = faults[fault];
    for (let place = 0; place < lines.length; place++) {
      const line = lines[place];
      // Twins have the same first fault, so they meet here.
      if (faultsOf.items[faultsOf.start[line]] !== fault || poolSizes[linePools[line]] === 0) continue;
      units[line] = line;
      for (let earlier = 0; earlier < place && units[line] === line; earlier++) {
        const twin = lines[earlier];
        const isCandidate = units[twin] === twin && faultsOf.items[faultsOf.start[twin]] === fault;
        if (isCandidate && haveSameFaults(faultsOf, twin, line)) units[line] = twin;
      }
    }
  }
  return units;
}

/**
 * Drops each line whose unit has a line from an ample pool at no greater cost. That leaves other pools fewer lines,
 * and may make them ample in turn. Gives the pools that stay scarce.
 */
function dropNeedless({ linePools, lineCosts, poolSizes }: Cover, units: Int32Array): Int32Array {
  const none = units.length;
  const demand = integers(poolSizes.length);
  for (let line = 0; line < none; line++) if (units[line] !== none) demand[linePools[line]]++;
  /** Per unit, one more than its cheapest line from an ample pool. */
  const ample = integers(none);
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (let line = 0; line < none; line++) {
      const unit = units[line];
      if (unit === none || demand[linePools[line]] > poolSizes[linePools[line]]) continue;
      if (ample[unit] === 0 || lineCosts[line] < lineCosts[ample[unit] - 1]) ample[unit] = line + 1;
    }
    for (let line = 0; line < none; line++) {
      const best = units[line] === none ? -1 : ample[units[line]] - 1;
      if (best < 0 || best === line || lineCosts[line] < lineCosts[best]) continue;
      units[line] = none;
      if (--demand[linePools[line]] === poolSizes[linePools[line]]) hasGrown = true;
    }
  }
  for (let pool = 0; pool < demand.length; pool++) demand[pool] = Number(demand[pool] > poolSizes[pool]);
  return demand;
}

export function mergeLines(cover: Cover): Units {
  const { faults, linePools } = cover;
  const faultsOf = inverted(faults, linePools.length);
  const units = unitsOfLines(cover, faultsOf);
  const start = integers(faults.length + 1);
  const items = integers(faultsOf.items.length);
  let count = 0;
  for (let fault = 0; fault < faults.length; fault++) {
    for (const line of faults[fault]) if (units[line] === line) items[count++] = line;
    start[fault + 1] = count;
  }
  const isScarce = dropNeedless(cover, units);
  const linesOf = listsByKey(linePools.length + 1, units);
  return { cover, faultsOf, unitsOfFaults: { start, items }, linesOf, isScarce };
}
