// The node table and its unique table.
//
// Node n is four adjacent integers from 4n, so that one cache line serves a visit: variable, low child,
// high child, and first parent. Nodes 0 and 1 are the terminals. A node names its variable, not its level, so a
// level swap rewrites only the nodes that change shape. There are no complement edges: sizes and pictures are
// the textbook's.
//
// A node is filed under its child with the greater number. That child has just been visited, so the first node
// filed under it is found with no cache miss. Only the later ones go to a hash table.
//
// Invariant: no node has equal children, no two have the same three fields, and children lie deeper.
// A node whose first parent is NONE has nothing filed under it.
import { NodeLimitError } from "./errors.ts";
import { hash } from "./hash.ts";
import { Overflow } from "./overflow.ts";
import type { Poller } from "./poller.ts";

export const LOW = 1;
export const HIGH = 2;
const FIRST_PARENT = 3;
const NONE = 0;
/** For a first parent that was removed, while later ones may remain. It is a terminal, and so matches nothing. */
const REMOVED = 1;
/** In the variable field of a node on the free list, which runs through the low fields. */
const FREE = -1;
const ROOM_AHEAD = 4;

export class Store {
  readonly variables: number;
  readonly poller: Poller;
  /** Replaced on growth. An old copy stays right about the variables and children of the nodes that it has. */
  nodes: Int32Array;
  /** The terminals carry the made-up variable `variables`, whose level is below all others. */
  levelOf: Int32Array;
  variableAt: Int32Array;
  limit: number;
  capacity: number;
  /** Decision nodes stored, live or not. */
  used = 0;
  /** Nodes from here on have never been used. */
  end = 2;
  /** Per node, how many have been made with it as a child, up to 2. Only a hint: removals are not counted. */
  parentCounts: Uint8Array;
  private readonly overflow = new Overflow();
  private freeList = 0;

  constructor(order: Int32Array, initialNodes: number, limit: number, poller: Poller) {
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(4, Math.min(initialNodes, limit))));
    this.variables = order.length;
    this.poller = poller;
    this.limit = limit;
    this.capacity = capacity;
    this.nodes = new Int32Array(4 * capacity);
    this.parentCounts = new Uint8Array(capacity);
    this.nodes.set([order.length, 0, 0, 0, order.length, 1, 1, 0]);
    this.variableAt = order;
    this.levelOf = new Int32Array(order.length + 1).fill(order.length);
    for (let level = 0; level < order.length; level++) this.levelOf[order[level]] = level;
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
    const nodes = this.nodes;
    const first = nodes[(Math.max(low, high) << 2) + FIRST_PARENT];
    if (first !== NONE) {
      const at = first << 2;
      if (nodes[at + LOW] === low && nodes[at + HIGH] === high && nodes[at] === variable) return first;
      const later = this.overflow.find(hash(low, high, variable), nodes, variable, low, high);
      if (later !== 0) return later;
      this.overflow.reserve(1);
    }
    const node = this.allocate();
    this.link(node, variable, low, high);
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
    const nodes = this.nodes;
    this.overflow.clear();
    this.parentCounts.fill(0, 0, this.end);
    this.freeList = 0;
    this.used = 0;
    for (let node = 0; node < this.end; node++) nodes[(node << 2) + FIRST_PARENT] = NONE;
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

  /** Makes room for `count` more nodes, and for as many rewrites. */
  reserve(count: number): void {
    while (this.used + 2 + count > this.capacity) this.grow();
    this.overflow.reserve(2 * count);
  }

  private allocate(): number {
    if (this.used >= this.limit) throw new NodeLimitError(this.limit);
    let node = this.freeList;
    if (node !== 0) this.freeList = this.low(node);
    else {
      if (this.end === this.capacity) this.grow();
      node = this.end++;
    }
    this.used++;
    return node;
  }

  private free(node: number): void {
    const at = node << 2;
    this.nodes[at] = FREE;
    this.nodes[at + LOW] = this.freeList;
    this.nodes[at + FIRST_PARENT] = NONE;
    this.freeList = node;
  }

  private link(node: number, variable: number, low: number, high: number): void {
    const nodes = this.nodes;
    const at = node << 2;
    nodes[at] = variable;
    nodes[at + LOW] = low;
    nodes[at + HIGH] = high;
    const counts = this.parentCounts;
    counts[low] = Math.min(counts[low] + 1, 2);
    counts[high] = Math.min(counts[high] + 1, 2);
    const first = (Math.max(low, high) << 2) + FIRST_PARENT;
    if (nodes[first] === NONE) nodes[first] = node;
    else this.overflow.add(hash(low, high, variable), node);
  }

  private unlink(node: number): void {
    const low = this.low(node);
    const high = this.high(node);
    const first = (Math.max(low, high) << 2) + FIRST_PARENT;
    if (this.nodes[first] === node) this.nodes[first] = REMOVED;
    else this.overflow.remove(hash(low, high, this.variable(node)), node);
  }

  private grow(): void {
    const capacity = 2 * this.capacity;
    if (capacity > this.parentCounts.length) {
      // Pages cost nothing until they are touched, so taking more than is needed only saves copying.
      const room = Math.max(capacity, Math.min(ROOM_AHEAD * capacity, this.limit));
      const [nodes, parentCounts] = [new Int32Array(4 * room), new Uint8Array(room)];
      nodes.set(this.nodes);
      parentCounts.set(this.parentCounts);
      this.nodes = nodes;
      this.parentCounts = parentCounts;
    }
    this.capacity = capacity;
  }
}
