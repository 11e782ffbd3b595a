/** The geometry that every solver shares. */
import { extentsOf, type PathsInstance, type Position, SIDES } from "./instance.ts";

export interface StraightPath {
  readonly fault: Position;
  /** Its place in `SIDES`. */
  readonly side: number;
  /** The coordinates on its axis that it spans, fault and spare included. */
  readonly low: number;
  readonly high: number;
}

export function passesThrough({ fault, side, low, high }: StraightPath, position: Position): boolean {
  for (let axis = 0; axis < fault.length; axis++) {
    if (axis === side >> 1 ? position[axis] < low || position[axis] > high : position[axis] !== fault[axis])
      return false;
  }
  return true;
}

/** The paths of a core fault that the architecture allows, whatever the other faults are. */
export function pathsAllowed(instance: PathsInstance): (fault: Position) => StraightPath[] {
  const { size, barred = [], fixedPaths = [] } = instance;
  const extents = extentsOf(instance);
  const listed = SIDES.map((name) => instance.spares?.includes(name) ?? true);
  // The spares on one side of a core lie on the opposite side of its neighbour.
  const reachesSpare = ({ side, low, high }: StraightPath): boolean =>
    listed[side] || (listed[side ^ 1] && (side % 2 === 0 ? low > 0 : high < extents[side >> 1]));
  const fixed = new Map(fixedPaths.map(({ fault, to }) => [String(fault), SIDES.indexOf(to)]));
  const isBarred = (path: StraightPath): boolean =>
    barred.some(({ element, to }) => {
      const axis = path.side >> 1;
      return (
        to === SIDES[path.side] && element[axis] % (size[axis] + 1) !== 0 && passesThrough(path, element)
      );
    });
  return (fault: Position): StraightPath[] => {
    const fixedSide = fixed.size > 0 ? fixed.get(String(fault)) : undefined;
    const paths: StraightPath[] = [];
    for (let side = 0; side < 2 * size.length; side++) {
      const at = fault[side >> 1];
      const before = at - (at % (size[side >> 1] + 1));
      const isLow = side % 2 === 0;
      const path = { fault, side, low: isLow ? before : at, high: isLow ? at : before + size[side >> 1] + 1 };
      if ((fixedSide ?? side) === side && reachesSpare(path) && (barred.length === 0 || !isBarred(path)))
        paths.push(path);
    }
    return paths;
  };
}

/** Whether the paths of two faults share an element, or run side by side in opposite directions for two or more. */
export function inConflict(first: StraightPath, second: StraightPath, allowNearMiss: boolean): boolean {
  const axis = first.side >> 1;
  const other = second.side >> 1;
  const here = first.fault;
  const there = second.fault;
  if (axis !== other) {
    if (
      there[axis] < first.low ||
      there[axis] > first.high ||
      here[other] < second.low ||
      here[other] > second.high
    )
      return false;
    return here.length === 2 || here[3 - axis - other] === there[3 - axis - other];
  }
  const overlap = Math.min(first.high, second.high) - Math.max(first.low, second.low) + 1;
  if (overlap < 1) return false;
  let distance = 0;
  for (let across = 0; across < here.length; across++)
    if (across !== axis) distance += Math.abs(here[across] - there[across]);
  return distance === 0 || (distance === 1 && overlap > 1 && first.side !== second.side && !allowNearMiss);
}
