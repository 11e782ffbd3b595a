import type { PartialRepair } from "./partial-repair.ts";

/**
 * Keeps replacing the line with the most uncovered faults, among the kinds that have spares left.
 * The lowest vertex wins a tie, so a row comes before a column. False if a fault stays uncovered.
 */
export function repairMost(repair: PartialRepair): boolean {
  const { faultCounts, graph } = repair;
  // Counts only fall, so one sweep per count, from the highest down, meets the lines in the greedy order.
  for (let most = Number.POSITIVE_INFINITY; most > 0; ) {
    let nextMost = 0;
    for (let line = 0; line < graph.vertexCount; line++) {
      if ((line < graph.leftCount ? repair.rows : repair.columns) <= 0) continue;
      if (faultCounts[line] === most) repair.replace(line);
      else if (faultCounts[line] > nextMost) nextMost = faultCounts[line];
    }
    most = nextMost;
  }
  return faultCounts.every((count) => count === 0);
}
