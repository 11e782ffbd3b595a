const FIELDS = 4;
const [COLUMN, NEED, CHILD, SIBLING] = [0, 1, 2, 3];
/** Beyond this, all is forgotten, to hold memory down. */
const MOST_NODES = 1 << 20;

/**
 * Runs of neighbouring kept columns, each with a number of columns to its right that must be bypassed if it is kept.
 * They form a trie that is read from the right, so one walk meets every run with which a chain ends.
 */
export class LearntRuns {
  /** After `need` has passed its budget: the place at which the run begins. */
  start = 0;
  /** The first nodes are the runs of one column. */
  private readonly nodes: number[] = [];

  constructor(private readonly columns: number) {
    this.forget();
  }

  /** What the shortest run that passes the budget needs, among those that end `chain` followed by `next`. Otherwise 0. */
  need(chain: readonly number[], next: number, budget: number): number {
    const { nodes } = this;
    for (let node = next * FIELDS, place = chain.length; node >= 0; node = this.child(node, chain[--place])) {
      this.start = place;
      if (nodes[node + NEED] > budget) return nodes[node + NEED];
      if (place === 0) break;
    }
    return 0;
  }

  /** The run is `chain` from place `start` on, followed by `next`. */
  learn(chain: readonly number[], start: number, next: number, need: number): void {
    const { nodes } = this;
    if (nodes.length > MOST_NODES * FIELDS) this.forget();
    let node = next * FIELDS;
    for (let place = chain.length - 1; place >= start; place--) {
      let child = this.child(node, chain[place]);
      if (child < 0) {
        child = nodes.length;
        nodes.push(chain[place], 0, -1, nodes[node + CHILD]);
        nodes[node + CHILD] = child;
      }
      node = child;
    }
    nodes[node + NEED] = Math.max(nodes[node + NEED], need);
  }

  private forget(): void {
    this.nodes.length = 0;
    for (let column = 0; column < this.columns; column++) this.nodes.push(column, 0, -1, -1);
  }

  private child(node: number, column: number): number {
    const { nodes } = this;
    let child = nodes[node + CHILD];
    while (child >= 0 && nodes[child + COLUMN] !== column) child = nodes[child + SIBLING];
    return child;
  }
}
