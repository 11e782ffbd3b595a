import { type Diagram, follow } from "./diagram.ts";
import { type Assignment, FALSE } from "./types.ts";

/** Counts upward through the solutions, the deepest variable fastest. Every node but FALSE has one. */
export function* solutions(diagram: Diagram): Generator<Assignment, void> {
  if (diagram.root === FALSE) return;
  const { variableAt, poller } = diagram;
  const assignment = new Uint8Array(variableAt.length);
  // path[level] is the node reached by the values above that level.
  const path = new Int32Array(variableAt.length + 1).fill(diagram.root);
  const choose = (level: number, value: number): void => {
    assignment[variableAt[level]] = value;
    path[level + 1] = follow(diagram, path[level], level, value);
  };
  const allows = (level: number, value: number): boolean =>
    follow(diagram, path[level], level, value) !== FALSE;

  for (let level = 0; ; level++) {
    poller.advance(variableAt.length - level);
    for (; level < variableAt.length; level++) choose(level, allows(level, 0) ? 0 : 1);
    yield assignment.slice();
    do level--;
    while (level >= 0 && (assignment[variableAt[level]] === 1 || !allows(level, 1)));
    if (level < 0) return;
    choose(level, 1);
  }
}
