import FlatQueue from "flatqueue";

/** So many that recency only breaks ties. */
const OFFERS_PER_RANK = 2 ** 26;

/** Per vertex, its distinct neighbours. */
type Adjacency = readonly (readonly number[])[];

/**
 * An order of the vertices 0 … vertexCount − 1 under which a decision diagram stays narrow.
 *
 * The members of a `related` group are kept close, so each connected component is contiguous.
 * A `counted` group is too wide for that and costs a counter from its first member to its last,
 * so components that draw on the same counted groups are put side by side.
 */
export function relatedOrder(
  vertexCount: number,
  related: readonly (readonly number[])[],
  counted: readonly (readonly number[])[],
): number[] {
  const adjacency = adjacencyOf(vertexCount, related);
  const counters: number[][] = adjacency.map(() => []);
  counted.forEach((group, counter) => {
    for (const vertex of group) counters[vertex].push(counter);
  });
  return sweepComponents(adjacency, farEnds(adjacency))
    .map((vertices) => ({
      vertices,
      counters: [...new Set(vertices.flatMap((vertex) => counters[vertex]))].sort((a, b) => a - b),
    }))
    .sort((first, second) => compareLists(first.counters, second.counters))
    .flatMap(({ vertices }) => vertices);
}

function adjacencyOf(vertexCount: number, groups: readonly (readonly number[])[]): Adjacency {
  const neighbours = Array.from({ length: vertexCount }, () => new Set<number>());
  for (const group of groups) {
    for (const vertex of group) {
      for (const other of group) if (other !== vertex) neighbours[vertex].add(other);
    }
  }
  return neighbours.map((set) => [...set]);
}

/** Per component, a vertex on its rim: a sweep from the middle would have to advance two ways at once. */
function farEnds(adjacency: Adjacency): number[] {
  const seen = new Uint8Array(adjacency.length);
  const ends: number[] = [];
  for (let root = 0; root < adjacency.length; root++) {
    if (seen[root] === 1) continue;
    seen[root] = 1;
    const queue = [root];
    for (const vertex of queue) {
      for (const neighbour of adjacency[vertex]) {
        if (seen[neighbour] === 0) queue.push(neighbour);
        seen[neighbour] = 1;
      }
    }
    ends.push(queue[queue.length - 1]);
  }
  return ends;
}

/**
 * The frontier is the unplaced neighbours of the placed vertices. The vertex placed next is the one
 * of the frontier that adds least to it (King 1970), and on a tie has the most placed neighbours.
 * After that the latest wins, which finishes one branch of a tree before it opens the next.
 */
function sweepComponents(adjacency: Adjacency, starts: readonly number[]): number[][] {
  const reached = new Uint8Array(adjacency.length);
  const placed = new Uint8Array(adjacency.length);
  const unreachedNeighbours = Int32Array.from(adjacency, (neighbours) => neighbours.length);
  const placedNeighbours = new Int32Array(adjacency.length);
  const frontier = new FlatQueue<number>();
  let offers = 0;

  // A priority only ever falls, so a vertex's stale entries surface after it has been placed.
  const offer = (vertex: number): void => {
    if (reached[vertex] === 0 || placed[vertex] === 1) return;
    const rank = unreachedNeighbours[vertex] * adjacency.length - placedNeighbours[vertex];
    frontier.push(vertex, rank - ++offers / OFFERS_PER_RANK);
  };
  const reach = (vertex: number): void => {
    reached[vertex] = 1;
    for (const neighbour of adjacency[vertex]) {
      unreachedNeighbours[neighbour]--;
      offer(neighbour);
    }
  };
  const place = (vertex: number): void => {
    placed[vertex] = 1;
    for (const neighbour of adjacency[vertex]) {
      placedNeighbours[neighbour]++;
      if (reached[neighbour] === 0) reach(neighbour);
      offer(neighbour);
    }
  };

  return starts.map((start) => {
    const order: number[] = [];
    reach(start);
    for (let vertex: number | undefined = start; vertex !== undefined; vertex = frontier.pop()) {
      if (placed[vertex] === 1) continue;
      place(vertex);
      order.push(vertex);
    }
    return order;
  });
}

function compareLists(first: readonly number[], second: readonly number[]): number {
  for (let index = 0; index < Math.min(first.length, second.length); index++) {
    if (first[index] !== second[index]) return first[index] - second[index];
  }
  return first.length - second.length;
}
