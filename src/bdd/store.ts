// The node table and its unique table.
//
// Node n is four adjacent integers from 4n, so that one cache line serves a visit: variable, low child,
// high child, and the next node of its hash chain (or of the free list). Nodes 0 and 1 are the terminals,
// which lets 0 end a chain. A node names its variable, not its level, so a level swap rewrites only the
// nodes that change shape. There are no complement edges: sizes and pictures are the textbook's.
//
// Invariant: no node has equal children, no two have the same three fields, and children lie deeper.
import { NodeLimitError } from "./errors.ts";
import type { Poller } from "./poller.ts";

export const LOW = 1;
export const HIGH = 2;
export const NEXT = 3;
/** In the variable field of a node on the free list. */
const FREE = -1;

export function hash(first: number, second: number, third: number): number {
  const mixed =
    (Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b) + Math.imul(third, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}

export class Store {
  readonly variables: number;
  readonly poller: Poller;
  /** Replaced on growth: do not keep it across a call that can make a node. */
  nodes: Int32Array;
  /** The terminals carry the made-up variable `variables`, whose level is below all others. */
  levelOf: Int32Array;
  variableAt: Int32Array;
  limit: number;
  /** Decision nodes stored, live or not. */
  used = 0;
  /** Nodes from here on have never been used. */
  end = 2;
  private buckets: Int32Array;
  private freeList = 0;
  /** The last node made, which has no parent yet; -1 when unknown. */
  private newest = -1;

  constructor(order: Int32Array, initialNodes: number, limit: number, poller: Poller) {
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(4, Math.min(initialNodes, limit))));
    this.variables = order.length;
    this.poller = poller;
    this.limit = limit;
    this.nodes = new Int32Array(4 * capacity);
    this.buckets = new Int32Array(capacity);
    this.nodes.set([order.length, 0, 0, 0, order.length, 1, 1, 0]);
    this.variableAt = order;
    this.levelOf = new Int32Array(order.length + 1).fill(order.length);
    for (let level = 0; level < order.length; level++) this.levelOf[order[level]] = level;
  }

  get capacity(): number {
    return this.buckets.length;
  }

  variable(node: number): number {
    return this.nodes[node << 2];
  }

  level(node: number): number {
    return this.levelOf[this.nodes[node << 2]];
  }

  low(node: number): number {
    return this.nodes[(node << 2) + LOW];
  }

  high(node: number): number {
    return this.nodes[(node << 2) + HIGH];
  }

  /** The one node for "if variable then high else low". Never collects, so unheld results survive it. */
  make(variable: number, low: number, high: number): number {
    if (low === high) return low;
    // A parent of the newest node cannot exist yet, which saves walking the chain and its cache misses.
    if (low !== this.newest && high !== this.newest) {
      const nodes = this.nodes;
      let node = this.buckets[this.bucketOf(variable, low, high)];
      while (node !== 0) {
        const at = node << 2;
        if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at] === variable) return node;
        node = nodes[at + NEXT];
      }
    }
    const node = this.allocate();
    this.link(node, variable, low, high);
    this.newest = node;
    return node;
  }

  /** Gives a node new fields under the same handle. */
  rewrite(node: number, variable: number, low: number, high: number): void {
    this.unlink(node);
    this.link(node, variable, low, high);
  }

  remove(node: number): void {
    this.unlink(node);
    this.free(node);
    this.used--;
  }

  /** Frees every unmarked node. The free list ascends, so that nodes made together lie together. */
  sweep(marked: Uint8Array): void {
    this.buckets.fill(0);
    this.freeList = 0;
    this.newest = -1;
    this.used = 0;
    for (let node = this.end - 1; node > 1; node--) {
      if (marked[node] === 0) this.free(node);
      else {
        this.link(node, this.variable(node), this.low(node), this.high(node));
        this.used++;
      }
    }
  }

  isFree(node: number): boolean {
    return this.variable(node) === FREE;
  }

  /** Doubles the tables until `count` more nodes fit. */
  reserve(count: number): void {
    while (this.used + 2 + count > this.capacity) this.grow();
  }

  private bucketOf(variable: number, low: number, high: number): number {
    return hash(low, high, variable) & (this.buckets.length - 1);
  }

  private allocate(): number {
    if (this.used >= this.limit) throw new NodeLimitError(this.limit);
    let node = this.freeList;
    if (node !== 0) this.freeList = this.nodes[(node << 2) + NEXT];
    else {
      if (this.end === this.buckets.length) this.grow();
      node = this.end++;
    }
    this.used++;
    return node;
  }

  private free(node: number): void {
    this.nodes[node << 2] = FREE;
    this.nodes[(node << 2) + NEXT] = this.freeList;
    this.freeList = node;
  }

  private link(node: number, variable: number, low: number, high: number): void {
    const nodes = this.nodes;
    const bucket = this.bucketOf(variable, low, high);
    const at = node << 2;
    nodes[at] = variable;
    nodes[at + LOW] = low;
    nodes[at + HIGH] = high;
    nodes[at + NEXT] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private unlink(node: number): void {
    const nodes = this.nodes;
    const bucket = this.bucketOf(this.variable(node), this.low(node), this.high(node));
    const next = nodes[(node << 2) + NEXT];
    let before = this.buckets[bucket];
    this.newest = -1;
    if (before === node) this.buckets[bucket] = next;
    else {
      while (nodes[(before << 2) + NEXT] !== node) before = nodes[(before << 2) + NEXT];
      nodes[(before << 2) + NEXT] = next;
    }
  }

  private grow(): void {
    // Both are allocated before either is used, so that running out of memory leaves the store whole.
    const nodes = new Int32Array(2 * this.nodes.length);
    const buckets = new Int32Array(2 * this.buckets.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.buckets = buckets;
    for (let node = 2; node < this.end; node++) {
      if (!this.isFree(node)) this.link(node, this.variable(node), this.low(node), this.high(node));
    }
  }
}
