import type { Columns } from "./packing.ts";

/**
 * Columns that hold a fixed number of logical rows, added and removed at the right end.
 * Invariant: every logical row lies as high as these columns allow.
 */
export class Chain {
  readonly columns: number[] = [];
  /** Per column of the chain, the physical rows. An entry is replaced, never changed. */
  private readonly profiles: (readonly number[])[] = [];
  /** The profiles that were replaced, and for each column how many had been before it came. */
  private readonly trail: [place: number, profile: readonly number[]][] = [];
  private readonly marks: number[] = [];
  private readonly top: readonly number[];

  constructor(
    private readonly array: Columns,
    height: number,
    private readonly maxShift: number,
  ) {
    this.top = Array.from({ length: height }, () => -1);
  }

  /** False, with nothing changed, if the rows would no longer fit. */
  push(column: number): boolean {
    const { columns, profiles, trail } = this;
    this.marks.push(trail.length);
    profiles.push(this.top);
    const pending = [columns.push(column) - 1];
    for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
      const lowered = this.lowered(place);
      if (lowered === null) {
        this.pop();
        return false;
      }
      if (lowered === profiles[place]) continue;
      trail.push([place, profiles[place]]);
      profiles[place] = lowered;
      if (place > 0) pending.push(place - 1);
      if (place + 1 < columns.length) pending.push(place + 1);
    }
    return true;
  }

  pop(): void {
    for (const [place, profile] of this.trail.splice(this.marks.pop() ?? 0).reverse())
      this.profiles[place] = profile;
    this.columns.pop();
    this.profiles.pop();
  }

  /** The profile that the neighbours force on a column: the same object if nothing moves, and null if a row drops out. */
  private lowered(place: number): readonly number[] | null {
    const { profiles, top, maxShift } = this;
    const own = profiles[place];
    const left = place > 0 ? profiles[place - 1] : top;
    const right = place + 1 < profiles.length ? profiles[place + 1] : top;
    const healthyFrom = this.array.healthyFrom[this.columns[place]];
    let moved: number[] | undefined;
    for (let logical = 0, clear = 0; logical < own.length; logical++) {
      const beside = Math.max(left[logical], right[logical]);
      const row = healthyFrom[Math.max(clear, own[logical], beside - maxShift)];
      if (row + own.length - logical > this.array.rows) return null;
      if (row !== own[logical]) {
        moved ??= own.slice();
        moved[logical] = row;
      }
      clear = Math.max(row + 1, beside);
    }
    return moved ?? own;
  }
}
