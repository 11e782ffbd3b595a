/** The links of a mesh, laid one at a time and taken up in reverse. */
import { cellAt } from "../../../encodings/embedding.ts";
import type { Placement } from "../../../encodings/placement.ts";
import { range } from "../../core/numbers.ts";
import type { Cell } from "../fields.ts";
import type { Embedding, EmbeddingInstance } from "./instance.ts";

/** The elements from one node to the next, both included. */
export type Route = readonly Cell[];

const [ELEMENT, PIECE, SWITCH] = [0, 1, 2];

export const NO_BORDER_LINKS = "it does not route links to the edges of the array";

export class Wiring {
  private readonly isTaken: Uint8Array;
  private readonly taken: number[] = [];
  private readonly side: number;
  /** Per axis, the route that starts at each element, by its text. Entries of links that were taken up are stale. */
  private readonly routesFrom = [new Map<string, Route>(), new Map<string, Route>()];

  constructor(private readonly instance: EmbeddingInstance) {
    this.side = Math.max(instance.rows, instance.columns);
    this.isTaken = new Uint8Array(6 * this.side ** 2);
  }

  /** A mark for `undoTo`. */
  get now(): number {
    return this.taken.length;
  }

  undoTo(mark: number): void {
    for (const part of this.taken.splice(mark)) this.isTaken[part] = 0;
  }

  isIdle(cell: Cell): boolean {
    return !this.isPassed(cell, 0) && !this.isPassed(cell, 1);
  }

  placeNode(cell: Cell): void {
    this.take([0, 1].map((axis) => this.part(ELEMENT, axis, cell[axis], cell[1 - axis])));
  }

  /** Every way that is still free between two nodes, the one furthest north or west first. */
  routes(from: Cell, to: Cell, axis: number): Route[] {
    const { rows, columns, maxShift = Infinity, allowCrossing } = this.instance;
    const isOpen = (start: Cell, end: Cell): boolean =>
      Math.abs(start[1 - axis] - end[1 - axis]) <= maxShift &&
      this.partsBetween(start, end, axis).every((part) => this.isTaken[part] === 0);
    if (to[axis] <= from[axis] + 1) return to[axis] > from[axis] && isOpen(from, to) ? [[from, to]] : [];
    return range(axis === 0 ? columns : rows)
      .map((lane) => cellAt(axis, from[axis] + 1, lane))
      .filter(
        (cell) => (allowCrossing ? !this.isPassed(cell, axis) : this.isIdle(cell)) && isOpen(from, cell),
      )
      .flatMap((cell) => this.routes(cell, to, axis).map((rest) => [from, ...rest]));
  }

  lay(route: Route, axis: number): void {
    this.take(route.slice(1, -1).map((cell) => this.part(ELEMENT, axis, cell[axis], cell[1 - axis])));
    this.take(route.slice(1).flatMap((cell, step) => this.partsBetween(route[step], cell, axis)));
    this.routesFrom[axis].set(String(route[0]), route);
  }

  /** Once every link is laid. */
  embedding(placement: Placement): Embedding {
    const wire = (nodes: readonly Cell[], axis: number): Cell[] => [
      nodes[0],
      ...nodes.slice(0, -1).flatMap((node) => this.routesFrom[axis].get(String(node))?.slice(1) ?? []),
    ];
    return {
      placement,
      rows: placement.map((nodes) => wire(nodes, 1)),
      columns: placement[0].map((_, column) =>
        wire(
          placement.map((nodes) => nodes[column]),
          0,
        ),
      ),
    };
  }

  private part(kind: number, axis: number, along: number, lane: number): number {
    return ((2 * kind + axis) * this.side + along) * this.side + lane;
  }

  private isPassed(cell: Cell, axis: number): boolean {
    return this.isTaken[this.part(ELEMENT, axis, cell[axis], cell[1 - axis])] === 1;
  }

  /** The pieces of track between two elements, and the switches that are crossed or run along. */
  private partsBetween(from: Cell, to: Cell, axis: number): number[] {
    const low = Math.min(from[1 - axis], to[1 - axis]);
    const high = Math.max(from[1 - axis], to[1 - axis]);
    const parts = low === high ? [this.part(SWITCH, axis, from[axis], low)] : [];
    for (let lane = low; lane < high; lane++) {
      parts.push(this.part(PIECE, axis, from[axis], lane));
      if (lane > low) parts.push(this.part(SWITCH, axis, from[axis], lane));
    }
    return parts;
  }

  private take(parts: readonly number[]): void {
    for (const part of parts) this.isTaken[part] = 1;
    this.taken.push(...parts);
  }
}

/** The lanes that a route changes in all. */
export function detourOf(route: Route, axis: number): number {
  return route.reduce(
    (total, cell, step) => total + Math.abs(cell[1 - axis] - route[Math.max(0, step - 1)][1 - axis]),
    0,
  );
}
