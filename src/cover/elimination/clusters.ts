/** A cluster is a set of faults that units connect. Its undominated repairs are found by branching on units. */
import { integers } from "../../core/integers.ts";
import { IMPOSSIBLE, isEmpty, type Table, type Tables } from "./tables.ts";
import type { Units } from "./units.ts";

const NONE = -1;
/** Keeps the recursion within the stack. No search this deep would end. */
const DEEPEST = 500;

export class Clusters {
  /** Per scarce pool of the present frame, what one spare adds to a draw. */
  readonly drawOfPool: Int32Array;
  private readonly isCovered: Int32Array;
  private readonly isBanned: Int32Array;
  private readonly faultVisits: Int32Array;
  private readonly unitVisits: Int32Array;
  private visit = 0;
  /** The faults that are covered, in that order. */
  private readonly trail: number[] = [];
  private depth = 0;

  constructor(
    private readonly units: Units,
    private readonly tables: Tables,
  ) {
    const { faults, linePools, poolSizes } = units.cover;
    this.drawOfPool = integers(poolSizes.length);
    this.isCovered = integers(faults.length);
    this.faultVisits = integers(faults.length);
    this.isBanned = integers(linePools.length);
    this.unitVisits = integers(linePools.length);
  }

  /** The clusters of those of these faults that are uncovered. */
  split(faults: readonly number[]): number[][] {
    const { faultsOf, unitsOfFaults } = this.units;
    const { faultVisits, unitVisits, isCovered, isBanned } = this;
    const visit = ++this.visit;
    const clusters: number[][] = [];
    for (const seed of faults) {
      if (isCovered[seed] === 1 || faultVisits[seed] === visit) continue;
      faultVisits[seed] = visit;
      const cluster = [seed];
      for (let next = 0; next < cluster.length; next++)
        for (let at = unitsOfFaults.start[cluster[next]]; at < unitsOfFaults.start[cluster[next] + 1]; at++) {
          const unit = unitsOfFaults.items[at];
          if (isBanned[unit] === 1 || unitVisits[unit] === visit) continue;
          unitVisits[unit] = visit;
          for (let place = faultsOf.start[unit]; place < faultsOf.start[unit + 1]; place++) {
            const fault = faultsOf.items[place];
            if (isCovered[fault] === 1 || faultVisits[fault] === visit) continue;
            faultVisits[fault] = visit;
            cluster.push(fault);
          }
        }
      clusters.push(cluster);
    }
    return clusters;
  }

  /** The repairs of `table`, each with a repair of the cluster. */
  extend(table: Table, cluster: readonly number[]): Table {
    const { tables } = this;
    if (cluster.length === 1) return tables.product(table, this.waysToCover(cluster[0]));
    tables.spend(++this.depth > DEEPEST ? Infinity : 8 * cluster.length);
    const unit = this.busiestUnit(cluster);
    const mark = this.trail.length;
    const withUnit = this.extendByRest(this.take(table, unit), cluster);
    this.uncoverTo(mark);
    this.isBanned[unit] = 1;
    const withoutUnit = this.extendByRest(this.takeForced(table, unit), cluster);
    this.isBanned[unit] = 0;
    this.uncoverTo(mark);
    this.depth--;
    return tables.union(withUnit, withoutUnit);
  }

  private extendByRest(start: Table, faults: readonly number[]): Table {
    let table = start;
    if (!isEmpty(table))
      for (const cluster of this.split(faults)) if (!isEmpty(table)) table = this.extend(table, cluster);
    return table;
  }

  private take(table: Table, unit: number): Table {
    const { faultsOf, linesOf } = this.units;
    for (let at = faultsOf.start[unit]; at < faultsOf.start[unit + 1]; at++) {
      const fault = faultsOf.items[at];
      if (this.isCovered[fault] === 0) this.trail.push(fault);
      this.isCovered[fault] = 1;
    }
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
      if (this.isCovered[fault] === 1) continue;
      let [open, last] = [0, NONE];
      for (let place = unitsOfFaults.start[fault]; place < unitsOfFaults.start[fault + 1]; place++) {
        if (this.isBanned[unitsOfFaults.items[place]] === 1) continue;
        last = unitsOfFaults.items[place];
        open++;
      }
      if (open === 0) return IMPOSSIBLE;
      if (open === 1) table = this.take(table, last);
    }
    return table;
  }

  private uncoverTo(mark: number): void {
    while (this.trail.length > mark) this.isCovered[this.trail.pop() as number] = 0;
  }

  private waysToCover(fault: number): Table {
    const { start, items } = this.units.unitsOfFaults;
    this.tables.open(this.units.cover.faults[fault].length);
    for (let at = start[fault]; at < start[fault + 1]; at++)
      if (this.isBanned[items[at]] === 0) this.offerLines(items[at]);
    return this.tables.close();
  }

  private offerLines(unit: number): void {
    const { linesOf, cover } = this.units;
    for (let at = linesOf.start[unit]; at < linesOf.start[unit + 1]; at++) {
      const line = linesOf.items[at];
      this.tables.offerLine(line, this.drawOfPool[cover.linePools[line]], cover.lineCosts[line]);
    }
  }

  private busiestUnit(cluster: readonly number[]): number {
    const { faultsOf, unitsOfFaults } = this.units;
    const visit = ++this.visit;
    let [busiest, most] = [NONE, 0];
    for (const fault of cluster)
      for (let at = unitsOfFaults.start[fault]; at < unitsOfFaults.start[fault + 1]; at++) {
        const unit = unitsOfFaults.items[at];
        if (this.isBanned[unit] === 1 || this.unitVisits[unit] === visit) continue;
        this.unitVisits[unit] = visit;
        let uncovered = 0;
        for (let place = faultsOf.start[unit]; place < faultsOf.start[unit + 1]; place++)
          uncovered += 1 - this.isCovered[faultsOf.items[place]];
        if (uncovered <= most) continue;
        busiest = unit;
        most = uncovered;
      }
    return busiest;
  }
}
