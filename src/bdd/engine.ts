// When to collect and when to sift. Both happen only between operations, when everything that matters is
// held, so no algorithm has to protect its intermediate results; within an operation the table just grows.
import { checkOrder, checkWhole } from "./arguments.ts";
import { Cache } from "./cache.ts";
import { collect } from "./collection.ts";
import { copyDiagram, type Diagram } from "./diagram.ts";
import { NodeLimitError } from "./errors.ts";
import { Holds } from "./holds.ts";
import { Poller } from "./poller.ts";
import { sift } from "./sifting.ts";
import { Store } from "./store.ts";
import type { BddOptions, BddStatistics, Handle, SiftOptions } from "./types.ts";

/** Keeps every offset into the node table a small integer. */
const MAX_NODES = 2 ** 28;
/** Collecting before the table is full leaves the next operation room, so that garbage seldom forces growth. */
const FILL_BEFORE_COLLECTION = 0.75;
const DOMINANT_SHARE = 0.75;

export class Engine {
  readonly store: Store;
  readonly cache: Cache = new Cache();
  readonly holds: Holds = new Holds();
  private readonly autoSift: boolean;
  private siftAt: number;
  private collectAt = 0;
  /** The last result that needed new nodes, and how many. */
  private newest = { root: 0, nodes: 0 };
  private scratch = new Int32Array(0);
  private peakNodes = 0;
  private collections = 0;
  private siftings = 0;

  constructor(variables: number, options: BddOptions) {
    const { order, initialNodes = 256, nodeLimit = 2 ** 26, autoSift = false, stop } = options;
    this.store = new Store(
      checkOrder(order, checkWhole("the number of variables", variables, 0, MAX_NODES)),
      checkWhole("initialNodes", initialNodes, 1, MAX_NODES),
      checkWhole("nodeLimit", Math.min(nodeLimit, MAX_NODES), 0, MAX_NODES),
      new Poller(stop),
    );
    this.autoSift = autoSift;
    this.siftAt = 4 * this.store.capacity;
    this.scheduleCollection();
  }

  /** Runs an operation that makes nodes, and holds its result. It may be run again, under another order. */
  build(operands: readonly Handle[], operation: (store: Store, cache: Cache) => number): Handle {
    this.checkIdle();
    for (const operand of operands) this.holds.check(operand);
    this.tidy();
    for (let sifted = false; ; ) {
      const before = this.store.used;
      try {
        this.cache.beginOperation();
        const root = operation(this.store, this.cache);
        if (this.store.used > before) this.newest = { root, nodes: this.store.used - before };
        return this.holds.add(root);
      } catch (error) {
        if (!(error instanceof NodeLimitError)) throw error;
        this.collect();
        // Another attempt is worth making only with more room, or under a new order.
        if (this.store.used < before) continue;
        if (!this.autoSift || sifted) throw error;
        this.sift({});
        sifted = true;
      }
    }
  }

  diagram(root: Handle): Diagram {
    this.checkIdle();
    this.holds.check(root);
    if (this.scratch.length < this.store.end) this.scratch = new Int32Array(this.store.capacity);
    return copyDiagram(this.store, root, this.scratch);
  }

  collect(): void {
    this.checkIdle();
    this.peakNodes = Math.max(this.peakNodes, this.store.used);
    collect(this.store, this.holds.all.keys());
    this.cache.clear();
    this.scheduleCollection();
    this.collections++;
  }

  sift(options: SiftOptions): void {
    this.collect();
    this.siftings++;
    sift(this.store, this.holds.all.keys(), options);
    this.siftAt = Math.max(this.siftAt, 2 * this.store.used);
    this.scheduleCollection();
  }

  statistics(): BddStatistics {
    const { used, capacity } = this.store;
    const { collections, siftings } = this;
    const peakNodes = Math.max(this.peakNodes, used);
    return { nodes: used, peakNodes, capacity, held: this.holds.all.size, collections, siftings };
  }

  private tidy(): void {
    if (this.store.used < this.collectAt || (!this.autoSift && this.isMostlyNewest())) return;
    this.collect();
    if (this.autoSift && this.store.used >= this.siftAt) this.sift({});
  }

  /** While one held result fills most of the table, a collection would find little and lose the cache. */
  private isMostlyNewest(): boolean {
    return this.newest.nodes > DOMINANT_SHARE * this.store.used && this.holds.all.has(this.newest.root);
  }

  /**
   * Waiting until the survivors have doubled keeps collection at a constant cost for each node made.
   * The mark is fixed here and does not follow the table, or growth could outrun it for ever.
   */
  private scheduleCollection(): void {
    const { used, capacity } = this.store;
    this.collectAt = Math.max(2 * used, FILL_BEFORE_COLLECTION * capacity);
  }

  private checkIdle(): void {
    if (this.store.poller.polling) throw new Error("the stop callback must not operate on its BDD manager");
  }
}
