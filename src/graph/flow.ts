import FlatQueue from "flatqueue";
import type { Network } from "../../encodings/flow.ts";
import { listsByKey } from "./lists.ts";

const NONE = -1;

/** A flow and its residual network. Move m is arc m forwards, or from the number of arcs on, an arc backwards. */
class Residual {
  readonly used: Uint8Array;
  private readonly origins: readonly number[];
  private readonly moves: ReturnType<typeof listsByKey>;

  constructor(private readonly network: Network) {
    this.used = new Uint8Array(network.tails.length);
    this.origins = network.tails.concat(network.heads);
    this.moves = listsByKey(network.nodeCount, this.origins);
  }

  forEachMove(node: number, visit: (move: number, to: number, cost: number) => void): void {
    const { used, network, moves } = this;
    for (let place = moves.start[node]; place < moves.start[node + 1]; place++) {
      const move = moves.items[place];
      const arc = move % used.length;
      if (move === arc && used[arc] === 0) visit(move, network.heads[arc], network.costs[arc]);
      if (move !== arc && used[arc] === 1) visit(move, network.tails[arc], -network.costs[arc]);
    }
  }

  augment(source: number, reachedBy: Int32Array): void {
    for (let node = this.network.sink; node !== source; node = this.origins[reachedBy[node]])
      this.used[reachedBy[node] % this.used.length] ^= 1;
  }
}

/** 1 for each arc of a flow from all the sources, or null if there is none. Opposite arcs may both be used. */
export function anyFlow(network: Network): Uint8Array | null {
  const residual = new Residual(network);
  const reachedBy = new Int32Array(network.nodeCount);
  const seenFrom = new Int32Array(network.nodeCount).fill(NONE);
  for (const source of network.sources) {
    const queue = [source];
    seenFrom[source] = source;
    for (let head = 0; seenFrom[network.sink] !== source; head++) {
      if (head === queue.length) return null;
      residual.forEachMove(queue[head], (move, to) => {
        if (seenFrom[to] === source) return;
        seenFrom[to] = source;
        reachedBy[to] = move;
        queue.push(to);
      });
    }
    residual.augment(source, reachedBy);
  }
  return residual.used;
}

/**
 * The same at the least cost, by successive shortest paths.
 * Invariant: no move costs less than the price of its end minus that of its start.
 */
export function cheapestFlow(network: Network): Uint8Array | null {
  const { nodeCount, sources, sink } = network;
  const residual = new Residual(network);
  const reachedBy = new Int32Array(nodeCount);
  const prices = new Float64Array(nodeCount);
  const distances = new Float64Array(nodeCount).fill(Infinity);
  for (const source of sources) {
    const queue = new FlatQueue<number>();
    const reached = [source];
    distances[source] = 0;
    queue.push(source, 0);
    while (queue.peek() !== sink) {
      const [distance, node] = [queue.peekValue(), queue.pop()];
      if (node === undefined) return null;
      if (distance !== distances[node]) continue;
      residual.forEachMove(node, (move, to, cost) => {
        const further = distance + cost + prices[node] - prices[to];
        if (further >= distances[to]) return;
        if (distances[to] === Infinity) reached.push(to);
        distances[to] = further;
        reachedBy[to] = move;
        queue.push(to, further);
      });
    }
    const length = distances[sink];
    for (const node of reached) {
      prices[node] -= Math.max(0, length - distances[node]);
      distances[node] = Infinity;
    }
    residual.augment(source, reachedBy);
  }
  return residual.used;
}
