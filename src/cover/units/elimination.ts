/**
 * The cheapest cover by eliminating pools (bucket elimination, as in Dechter 1999). The clusters that draw on one pool
 * are combined into a table of undominated repairs. What they draw from that pool then concerns nobody else, and is
 * forgotten. Spares that are local to a bank, a group of banks and the chip go in that order, and the tables stay small.
 */
import FlatQueue from "flatqueue";
import type { Answer } from "../../core/answer.ts";
import { integers } from "../../core/integers.ts";
import { Clusters } from "./clusters.ts";
import type { Units } from "./merge.ts";
import { Repairs } from "./repairs.ts";
import { type Frame, frameOf, isEmpty, NOTHING, type Table, Tables, TooMuchWork, widthOf } from "./tables.ts";

/** A pool with more parts than this is taken to be wide, and is not measured again until it has fewer. */
const MOST_PARTS_MEASURED = 32;
const WIDE = 1000;

/** Some of the faults: a cluster, or the table of several that were combined. */
interface Part {
  /** The scarce pools on which it draws and which are not yet eliminated. */
  readonly pools: readonly number[];
  readonly cluster: readonly number[] | null;
  readonly table: Table;
  readonly frame: Frame | null;
  isUsed: boolean;
}

class Elimination {
  readonly lines: number[] = [];
  private readonly clusters: Clusters;
  private readonly repairs: Repairs;
  private readonly partsOfPools: Part[][];
  /** Per pool, its parts that are not yet used. */
  private readonly partCounts: Int32Array;
  private readonly widths: Int32Array;
  private readonly visits: Int32Array;
  private visit = 0;
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly units: Units,
    private readonly tables: Tables,
  ) {
    const { poolSizes } = units.cover;
    this.clusters = new Clusters(units);
    this.repairs = new Repairs(units, this.clusters, tables);
    this.partsOfPools = poolSizes.map(() => []);
    this.partCounts = integers(poolSizes.length);
    this.widths = integers(poolSizes.length);
    this.visits = integers(poolSizes.length);
  }

  /** False if there is no cover. */
  run(): boolean {
    const { queue, partCounts } = this;
    this.tables.frame = frameOf([], []);
    for (const cluster of this.clusters.all()) {
      const pools = this.poolsOfCluster(cluster);
      const table = pools.length === 0 ? this.repairs.extend(NOTHING, cluster) : NOTHING;
      if (!this.add({ pools, cluster, table, frame: null, isUsed: false })) return false;
    }
    for (let pool = 0; pool < partCounts.length; pool++) this.schedule(pool);
    while (queue.length > 0) {
      const width = queue.peekValue();
      const pool = queue.pop() as number;
      if (partCounts[pool] === 0 || width !== this.widths[pool]) continue;
      const part = this.combine(this.partsOfPools[pool].filter(({ isUsed }) => !isUsed));
      if (!this.add(part)) return false;
      for (const each of part.pools) this.schedule(each);
    }
    return true;
  }

  /** A part that draws on no pool has one best repair, or none. */
  private add(part: Part): boolean {
    if (isEmpty(part.table)) return false;
    if (part.pools.length === 0) this.tables.collectLines(part.table.start, this.lines);
    for (const pool of part.pools) {
      this.partsOfPools[pool].push(part);
      this.partCounts[pool]++;
    }
    return true;
  }

  private poolsOfCluster(cluster: readonly number[]): number[] {
    const { unitsOfFaults, linesOf, cover, isScarce } = this.units;
    const visit = ++this.visit;
    const pools: number[] = [];
    for (const fault of cluster)
      for (let at = unitsOfFaults.start[fault]; at < unitsOfFaults.start[fault + 1]; at++) {
        const unit = unitsOfFaults.items[at];
        for (let place = linesOf.start[unit]; place < linesOf.start[unit + 1]; place++) {
          const pool = cover.linePools[linesOf.items[place]];
          if (isScarce[pool] === 1 && this.visits[pool] !== visit) pools.push(pool);
          this.visits[pool] = visit;
        }
      }
    return pools;
  }

  private poolsOfParts(parts: readonly Part[]): number[] {
    const visit = ++this.visit;
    const pools: number[] = [];
    for (const part of parts) {
      for (const pool of part.pools) {
        if (this.visits[pool] !== visit) pools.push(pool);
        this.visits[pool] = visit;
      }
    }
    return pools;
  }

  private widthAround(pool: number): number {
    const { visits } = this;
    const visit = ++this.visit;
    let width = 0;
    for (const { isUsed, pools } of this.partsOfPools[pool])
      for (let place = isUsed ? pools.length : 0; place < pools.length; place++) {
        if (visits[pools[place]] !== visit) width += widthOf(this.units.cover.poolSizes[pools[place]]);
        visits[pools[place]] = visit;
      }
    return width;
  }

  /** The pool whose frame is narrowest goes next. */
  private schedule(pool: number): void {
    const count = this.partCounts[pool];
    if (count === 0) return;
    const width = count > MOST_PARTS_MEASURED ? WIDE + count : this.widthAround(pool);
    if (width !== this.widths[pool]) this.queue.push(pool, width);
    this.widths[pool] = width;
  }

  private combine(parts: readonly Part[]): Part {
    const { tables, repairs, partCounts } = this;
    const { poolSizes } = this.units.cover;
    const frame = frameOf(this.poolsOfParts(parts), poolSizes);
    tables.frame = frame;
    for (let place = 0; place < frame.pools.length; place++)
      repairs.drawOfPool[frame.pools[place]] = 1 << frame.shifts[place];
    for (const part of parts) {
      part.isUsed = true;
      for (const pool of part.pools) partCounts[pool]--;
    }
    const pools = frame.pools.filter((pool) => partCounts[pool] > 0);
    let kept = 0;
    for (const pool of pools) kept |= maskOf(poolSizes[pool]) * repairs.drawOfPool[pool];
    let table = NOTHING;
    for (let place = 0; place < parts.length && !isEmpty(table); place++) {
      const part = parts[place];
      const own = part.cluster ? repairs.extend(NOTHING, part.cluster) : this.repacked(part, frame);
      table =
        place < parts.length - 1 ? tables.product(table, own) : tables.projectedProduct(table, own, kept);
    }
    return { pools, cluster: null, table, frame, isUsed: false };
  }

  private repacked({ pools, table, frame: old }: Part, frame: Frame): Table {
    const moves: number[] = [];
    for (const pool of pools)
      moves.push(shiftIn(old as Frame, pool), maskOf(this.units.cover.poolSizes[pool]), shiftIn(frame, pool));
    return this.tables.repack(table, moves);
  }
}

const maskOf = (size: number): number => -1 >>> Math.clz32(size);
const shiftIn = ({ pools, shifts }: Frame, pool: number): number => shifts[pools.indexOf(pool)];

const MOST_WORK_KEPT = 500_000;

/** A solve never waits, so all can share one arena, unless it has grown large. */
let sharedTables: Tables | undefined;

/** Answers `timeout` also when the tables would take more than `mostWork` steps, for another solver to go on. */
export function eliminatePools(units: Units, mostWork: number, deadline: number): Answer<number[]> {
  sharedTables ??= new Tables();
  sharedTables.begin(mostWork, deadline);
  const elimination = new Elimination(units, sharedTables);
  try {
    const isCovered = elimination.run();
    const counters = { steps: sharedTables.work };
    return isCovered
      ? { status: "optimal", solution: elimination.lines, counters }
      : { status: "infeasible", counters };
  } catch (error) {
    if (error instanceof TooMuchWork) return { status: "timeout" };
    throw error;
  } finally {
    if (sharedTables.work > MOST_WORK_KEPT) sharedTables = undefined;
  }
}
