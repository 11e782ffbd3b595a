import type { Columns } from "./packing.ts";

/** A cell holds its physical row above these bits, and in them the leftmost place that had a part in forcing it there. */
const PLACE_BITS = 12;
const ROW = 1 << PLACE_BITS;
const PLACE = ROW - 1;

/**
 * Columns that hold a fixed number of logical rows, added and removed at the right end.
 * Invariant: every logical row lies as high as these columns allow.
 */
export class Chain {
  readonly columns: number[] = [];
  /** After a push has failed: the columns from this place on, with the new one, are enough to fail. */
  culprit = 0;
  private height = 0;
  /** By place, then by logical row. */
  private readonly cells: Int32Array;
  /** Triples of a place, a logical row and its cell before it fell. Those of a push are also its queue. */
  private readonly trail: number[] = [];
  private trailSize = 0;
  private readonly marks: number[] = [];

  constructor(
    readonly array: Columns,
    private readonly maxShift: number,
  ) {
    this.cells = new Int32Array(array.rows * array.faultCounts.length);
  }

  restart(height: number): void {
    this.height = height;
    this.columns.length = this.marks.length = this.trailSize = 0;
  }

  /** False, with nothing changed, if the rows would no longer fit. */
  push(column: number): boolean {
    const mark = this.trailSize;
    this.marks.push(mark);
    const place = this.columns.push(column) - 1;
    if (this.fill(place) && this.propagate(place, mark)) return true;
    this.pop();
    return false;
  }

  pop(): void {
    const { trail, cells, height } = this;
    const mark = this.marks.pop() ?? 0;
    for (let entry = this.trailSize - 3; entry >= mark; entry -= 3)
      cells[trail[entry] * height + trail[entry + 1]] = trail[entry + 2];
    this.trailSize = mark;
    this.columns.pop();
  }

  /** Packs a new column beside the one before it. */
  private fill(place: number): boolean {
    const { cells, height } = this;
    const healthyFrom = this.array.healthyFrom[this.columns[place]];
    const spare = this.array.rows - height;
    const shift = this.maxShift * ROW;
    for (let logical = 0, at = place * height, clear = place; logical < height; logical++, at++) {
      const left = place > 0 ? cells[at - height] : 0;
      const least = Math.max(clear, left - shift);
      const row = healthyFrom[least >> PLACE_BITS];
      if (row - logical > spare) return this.fail(least);
      cells[at] = row * ROW + (least & PLACE);
      clear = Math.max(cells[at] + ROW, left);
    }
    return true;
  }

  private propagate(last: number, mark: number): boolean {
    const { trail } = this;
    for (let logical = 0; logical < this.height && last > 0; logical++)
      if (!this.press(last, logical, last - 1)) return false;
    for (let entry = mark; entry < this.trailSize; entry += 3) {
      const place = trail[entry];
      if (place < last && !this.press(place, trail[entry + 1], place + 1)) return false;
      if (place > 0 && !this.press(place, trail[entry + 1], place - 1)) return false;
    }
    return true;
  }

  /** A cell keeps its own logical row near in the column beside it, and the next one from passing it. */
  private press(place: number, logical: number, beside: number): boolean {
    const { cells, height } = this;
    const cell = cells[place * height + logical];
    const at = beside * height + logical;
    const near = cell - this.maxShift * ROW;
    if (near > (cells[at] | PLACE) && !this.lower(beside, logical, near)) return false;
    return logical + 1 === height || cell <= (cells[at + 1] | PLACE) || this.lower(beside, logical + 1, cell);
  }

  /** Moves a logical row down to the row of `cause`, and with it those below. */
  private lower(place: number, first: number, cause: number): boolean {
    const { cells, height, trail } = this;
    const healthyFrom = this.array.healthyFrom[this.columns[place]];
    const spare = this.array.rows - height;
    const origin = Math.min(place, cause & PLACE);
    let clear = cause >> PLACE_BITS;
    for (
      let logical = first, at = place * height + first;
      logical < height && cells[at] < clear * ROW;
      logical++, at++
    ) {
      const row = healthyFrom[clear];
      if (row - logical > spare) return this.fail(origin);
      trail[this.trailSize++] = place;
      trail[this.trailSize++] = logical;
      trail[this.trailSize++] = cells[at];
      cells[at] = row * ROW + origin;
      clear = row + 1;
    }
    return true;
  }

  private fail(cause: number): false {
    this.culprit = cause & PLACE;
    return false;
  }
}
