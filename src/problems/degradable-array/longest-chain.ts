/**
 * The most columns that hold a given number of logical rows, by Russian doll search (Verfaillie, Lemaître and Schiex 1996).
 * Bypassing a column in the middle can make an array worse, but dropping columns at the left end never does. So the
 * longest chain that starts with two given columns bounds every chain that passes through them.
 */
import { range } from "../../core/numbers.ts";
import { Chain } from "./chain.ts";
import type { Columns } from "./packing.ts";

export class LongestChain {
  /** The longest found, if it has more columns than were asked to be beaten. */
  best: readonly number[] | null = null;
  private readonly usable: readonly number[];
  private readonly chain: Chain;
  /** By places in `usable`: a bound on the chains that start with these two, and with this one. */
  private readonly pairBounds: Int16Array[];
  private readonly bounds: Int16Array;
  private longestHere = 0;
  private isCut = false;

  constructor(
    array: Columns,
    height: number,
    maxShift: number,
    private toBeat: number,
    private readonly mayGoOn: () => boolean,
  ) {
    this.usable = range(array.faultCounts.length).filter(
      (column) => array.rows - array.faultCounts[column] >= height,
    );
    this.chain = new Chain(array, height, maxShift);
    this.pairBounds = this.usable.map(() => new Int16Array(this.usable.length));
    this.bounds = new Int16Array(this.usable.length).fill(1);
  }

  /** False if a limit cut it short. */
  search(): boolean {
    const { usable, chain, bounds, pairBounds } = this;
    let longestSoFar = 0;
    for (let first = usable.length - 1; first >= 0 && first + 1 + longestSoFar > this.toBeat; first--) {
      chain.push(usable[first]);
      this.record();
      for (let second = first + 1; second < usable.length; second++) {
        // A chain no longer than this cannot win, even with every column to its left.
        this.longestHere = Math.max(1, this.toBeat - first - 1);
        const ceiling = 1 + bounds[second];
        if (ceiling > this.longestHere) this.extend(second, ceiling);
        if (this.isCut) return false;
        pairBounds[first][second] = Math.min(ceiling, this.longestHere);
        bounds[first] = Math.max(bounds[first], pairBounds[first][second]);
      }
      chain.pop();
      longestSoFar = Math.max(longestSoFar, bounds[first]);
    }
    return true;
  }

  private extend(place: number, ceiling: number): void {
    const { usable, chain } = this;
    this.isCut ||= !this.mayGoOn();
    if (this.isCut || !chain.push(usable[place])) return;
    this.record();
    const before = chain.columns.length - 1;
    for (let next = place + 1; next < usable.length && this.longestHere < ceiling; next++) {
      const bound = Math.min(ceiling, before + this.pairBounds[place][next]);
      if (bound > this.longestHere) this.extend(next, bound);
    }
    chain.pop();
  }

  private record(): void {
    const { columns } = this.chain;
    this.longestHere = Math.max(this.longestHere, columns.length);
    if (columns.length <= this.toBeat) return;
    this.toBeat = columns.length;
    this.best = [...columns];
  }
}
