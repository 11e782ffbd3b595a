/** The undominated repairs of a cluster, found by taking or banning one unit after another. */
import { integers } from "../../core/integers.ts";
import type { Clusters } from "./clusters.ts";
import type { Units } from "./merge.ts";
import { IMPOSSIBLE, isEmpty, type Table, type Tables } from "./tables.ts";

/** Keeps the recursion within the stack. No search this deep would end. */
const DEEPEST = 500;

export class Repairs {
  /** Per scarce pool of the present frame, what one spare adds to a draw. */
  readonly drawOfPool: Int32Array;
  private depth = 0;

  constructor(
    private readonly units: Units,
    private readonly clusters: Clusters,
    private readonly tables: Tables,
  ) {
    this.drawOfPool = integers(units.cover.poolSizes.length);
  }

  /** The repairs of `table`, each with a repair of the cluster. */
  extend(table: Table, cluster: readonly number[]): Table {
    const { tables } = this;
    if (cluster.length === 1) return tables.product(table, this.waysToCover(cluster[0]));
    tables.spend(++this.depth > DEEPEST ? Infinity : 8 * cluster.length);
    const unit = this.clusters.busiestUnit(cluster);
    const mark = this.clusters.mark;
    const withUnit = this.extendByRest(this.take(table, unit), cluster);
    this.clusters.uncoverTo(mark);
    this.clusters.isBanned[unit] = 1;
    const withoutUnit = this.extendByRest(this.takeForced(table, unit), cluster);
    this.clusters.isBanned[unit] = 0;
    this.clusters.uncoverTo(mark);
    this.depth--;
    return tables.union(withUnit, withoutUnit);
  }

  private extendByRest(start: Table, faults: readonly number[]): Table {
    let table = start;
    for (const cluster of isEmpty(start) ? [] : this.clusters.split(faults))
      if (!isEmpty(table)) table = this.extend(table, cluster);
    return table;
  }

  private take(table: Table, unit: number): Table {
    const { linesOf } = this.units;
    this.clusters.coverBy(unit);
    this.tables.open(linesOf.start[unit + 1] - linesOf.start[unit]);
    this.offerLines(unit);
    return this.tables.product(table, this.tables.close());
  }

  /** Takes each unit that is the last hope of a fault of the banned one. */
  private takeForced(start: Table, banned: number): Table {
    const { faultsOf, unitsOfFaults } = this.units;
    let table = start;
    for (let at = faultsOf.start[banned]; at < faultsOf.start[banned + 1] && !isEmpty(table); at++) {
      const fault = faultsOf.items[at];
      if (this.clusters.isCovered[fault] === 1) continue;
      let [open, last] = [0, 0];
      for (let place = unitsOfFaults.start[fault]; place < unitsOfFaults.start[fault + 1]; place++) {
        if (this.clusters.isBanned[unitsOfFaults.items[place]] === 1) continue;
        last = unitsOfFaults.items[place];
        open++;
      }
      if (open === 0) return IMPOSSIBLE;
      if (open === 1) table = this.take(table, last);
    }
    return table;
  }

  private waysToCover(fault: number): Table {
    const { start, items } = this.units.unitsOfFaults;
    this.tables.open(this.units.cover.faults[fault].length);
    for (let at = start[fault]; at < start[fault + 1]; at++)
      if (this.clusters.isBanned[items[at]] === 0) this.offerLines(items[at]);
    return this.tables.close();
  }

  private offerLines(unit: number): void {
    const { linesOf, cover } = this.units;
    for (let at = linesOf.start[unit]; at < linesOf.start[unit + 1]; at++) {
      const line = linesOf.items[at];
      this.tables.offerLine(line, this.drawOfPool[cover.linePools[line]], cover.lineCosts[line]);
    }
  }
}
