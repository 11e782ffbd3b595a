/** Union-find on an array in which each entry is its element's parent, and a root is its own. */
export function findRoot(parents: Int32Array, element: number): number {
  let root = element;
  while (parents[root] !== root) {
    parents[root] = parents[parents[root]];
    root = parents[root];
  }
  return root;
}

export function unite(parents: Int32Array, first: number, second: number): void {
  parents[findRoot(parents, first)] = findRoot(parents, second);
}
