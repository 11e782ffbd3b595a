/** What is left to cover at a node of a search on units. A cluster is a set of uncovered faults that open units connect. */
import { integers } from "../../core/integers.ts";
import type { Units } from "./merge.ts";

const NONE = -1;

export class Clusters {
  readonly isCovered: Int32Array;
  /** The units that may not be taken. The others are open. */
  readonly isBanned: Int32Array;
  private readonly faultVisits: Int32Array;
  private readonly unitVisits: Int32Array;
  private visit = 0;
  /** The faults that are covered, in that order. */
  private readonly trail: number[] = [];

  constructor(private readonly units: Units) {
    const { faults, linePools } = units.cover;
    this.isCovered = integers(faults.length);
    this.faultVisits = integers(faults.length);
    this.isBanned = integers(linePools.length);
    this.unitVisits = integers(linePools.length);
  }

  /** For `uncoverTo`. */
  get mark(): number {
    return this.trail.length;
  }

  coverBy(unit: number): void {
    const { start, items } = this.units.faultsOf;
    for (let at = start[unit]; at < start[unit + 1]; at++) {
      if (this.isCovered[items[at]] === 0) this.trail.push(items[at]);
      this.isCovered[items[at]] = 1;
    }
  }

  uncoverTo(mark: number): void {
    while (this.trail.length > mark) this.isCovered[this.trail.pop() as number] = 0;
  }

  all(): number[][] {
    return this.split(this.units.cover.faults.map((_, fault) => fault));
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

  /** The open unit with the most uncovered faults. */
  busiestUnit(cluster: readonly number[]): number {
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
