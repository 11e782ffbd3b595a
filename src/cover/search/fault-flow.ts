import { integers } from "../../core/integers.ts";
import type { BipartiteGraph } from "../../graph/bipartite.ts";
import type { ResidualGraph } from "./residual-graph.ts";

const UNSEEN = -1;

/** For each arc, the arc of the same edge in the other direction. */
function reverseArcs({ leftCount, vertexCount, start, neighbours }: BipartiteGraph): Int32Array {
  const reverse = integers(neighbours.length);
  const arcsInto: number[][] = Array.from({ length: vertexCount - leftCount }, () => []);
  for (let row = 0; row < leftCount; row++) {
    for (let arc = start[row]; arc < start[row + 1]; arc++)
      arcsInto[neighbours[arc] - leftCount].push(row, arc);
  }
  const arcFrom = integers(leftCount);
  arcsInto.forEach((pairs, right) => {
    for (let pair = 0; pair < pairs.length; pair += 2) arcFrom[pairs[pair]] = pairs[pair + 1];
    for (let arc = start[leftCount + right]; arc < start[leftCount + right + 1]; arc++) {
      reverse[arc] = arcFrom[neighbours[arc]];
      reverse[reverse[arc]] = arc;
    }
  });
  return reverse;
}

/**
 * A flow through the uncovered faults, in which a row carries at most `rowWeight` and a column at most
 * `columnWeight`. Every cover weighs at least its value, and the lightest weighs just that when the
 * flow is maximum. With both weights 1 it is a matching. It is kept from one node to the next.
 *
 * Invariant: `spare[line]` is the line's weight less the flow on its arcs, and is never negative.
 */
export class FaultFlow {
  rowWeight = 1;
  columnWeight = 1;
  value = 0;
  readonly spare: Int32Array;
  /** After `maximise`, the distance of each line from a row with weight to spare, or -1. */
  readonly fromRows: Int32Array;
  /** After `maximise`, the same from the columns. */
  readonly fromColumns: Int32Array;
  private readonly residual: ResidualGraph;
  /** The same on an edge's two arcs. */
  readonly flows: Int32Array;
  private readonly reverse: Int32Array;
  private readonly cursors: Int32Array;
  private readonly lines: Int32Array;

  constructor(residual: ResidualGraph) {
    const { vertexCount, neighbours } = residual.graph;
    this.residual = residual;
    this.flows = integers(neighbours.length);
    this.reverse = reverseArcs(residual.graph);
    this.spare = integers(vertexCount).fill(1);
    this.fromRows = integers(vertexCount);
    this.fromColumns = integers(vertexCount);
    this.cursors = integers(vertexCount);
    this.lines = integers(vertexCount);
  }

  /** Scales the flow, rounding down, so that it fits the new weights. */
  setWeights(rowWeight: number, columnWeight: number): void {
    const { leftCount, vertexCount, start } = this.residual.graph;
    const { flows, spare } = this;
    const byRows = rowWeight * this.columnWeight <= columnWeight * this.rowWeight;
    const numerator = byRows ? rowWeight : columnWeight;
    const denominator = byRows ? this.rowWeight : this.columnWeight;
    this.rowWeight = rowWeight;
    this.columnWeight = columnWeight;
    this.value = 0;
    for (let line = 0; line < vertexCount; line++) {
      let carried = 0;
      for (let arc = start[line]; arc < start[line + 1]; arc++) {
        if (flows[arc] === 0) continue;
        flows[arc] = Math.floor((flows[arc] * numerator) / denominator);
        carried += flows[arc];
      }
      spare[line] = (line < leftCount ? rowWeight : columnWeight) - carried;
      if (line < leftCount) this.value += carried;
    }
  }

  /** Dinic's phases, starting from what is left of the last flow. */
  maximise(): void {
    const { leftCount, vertexCount, start } = this.residual.graph;
    this.drainReplacedLines();
    while (this.layer(this.fromRows, 0, leftCount)) {
      for (let line = 0; line < vertexCount; line++) this.cursors[line] = start[line];
      for (let row = 0; row < leftCount; row++) {
        if (this.fromRows[row] === 0) while (this.spare[row] > 0 && this.augmentFrom(row));
      }
    }
    this.layer(this.fromColumns, leftCount, vertexCount);
  }

  private drainReplacedLines(): void {
    const { leftCount, vertexCount, start, neighbours } = this.residual.graph;
    const { replaced } = this.residual;
    const { flows, spare } = this;
    for (let line = 0; line < vertexCount; line++) {
      if (replaced[line] === 0 || spare[line] === (line < leftCount ? this.rowWeight : this.columnWeight))
        continue;
      for (let arc = start[line]; arc < start[line + 1]; arc++) {
        spare[line] += flows[arc];
        spare[neighbours[arc]] += flows[arc];
        this.value -= flows[arc];
        flows[arc] = flows[this.reverse[arc]] = 0;
      }
    }
  }

  /**
   * Searches breadth first from the open lines `first` to `end` that have weight to spare: across any
   * fault, and back along flow only. True if it meets a line on the other side with weight to spare.
   */
  private layer(distances: Int32Array, first: number, end: number): boolean {
    const { start, neighbours } = this.residual.graph;
    const { faultCounts } = this.residual;
    const { flows, spare, lines: queue } = this;
    distances.fill(UNSEEN);
    let queued = 0;
    let canAugment = false;
    for (let line = first; line < end; line++) {
      if (spare[line] === 0 || faultCounts[line] === 0) continue;
      distances[line] = 0;
      queue[queued++] = line;
    }
    for (let head = 0; head < queued; head++) {
      const line = queue[head];
      for (let arc = start[line]; arc < start[line + 1]; arc++) {
        const across = neighbours[arc];
        if (distances[across] !== UNSEEN || faultCounts[across] === 0) continue;
        distances[across] = distances[line] + 1;
        if (spare[across] > 0) canAugment = true;
        for (let back = start[across]; back < start[across + 1]; back++) {
          if (flows[back] === 0 || distances[neighbours[back]] !== UNSEEN) continue;
          distances[neighbours[back]] = distances[line] + 2;
          queue[queued++] = neighbours[back];
        }
      }
    }
    return canAugment;
  }

  /** Walks down the layers to a column with weight to spare. Odd depths are columns. */
  private augmentFrom(row: number): boolean {
    const { start, neighbours } = this.residual.graph;
    const { flows, cursors, fromRows, lines: path } = this;
    let depth = 0;
    path[0] = row;
    while (depth % 2 === 0 || this.spare[path[depth]] === 0) {
      const line = path[depth];
      const end = start[line + 1];
      let arc = cursors[line];
      while (arc < end && (fromRows[neighbours[arc]] !== depth + 1 || (depth % 2 === 1 && flows[arc] === 0)))
        arc++;
      cursors[line] = arc;
      if (arc < end) path[++depth] = neighbours[arc];
      else if (depth === 0) return false;
      else cursors[path[--depth]]++;
    }
    this.pushAlongPath(depth);
    return true;
  }

  private pushAlongPath(length: number): void {
    const { flows, cursors, spare, lines: path } = this;
    let amount = Math.min(spare[path[0]], spare[path[length]]);
    for (let depth = 1; depth < length; depth += 2) amount = Math.min(amount, flows[cursors[path[depth]]]);
    for (let depth = 0; depth < length; depth++) {
      const arc = cursors[path[depth]];
      flows[arc] += depth % 2 === 0 ? amount : -amount;
      flows[this.reverse[arc]] = flows[arc];
    }
    spare[path[0]] -= amount;
    spare[path[length]] -= amount;
    this.value += amount;
  }
}
