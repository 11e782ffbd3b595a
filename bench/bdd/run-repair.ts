// Builds the repair function of each cover on stdin, and prints the time and the nodes in all.
import { readFileSync } from "node:fs";
import type { Cover } from "../../encodings/cover.ts";
import { Bdd } from "../../src/bdd/index.ts";
import { repairFunction } from "../../src/cover/pageb/second-stage.ts";

function buildAll(covers: readonly Cover[]): { nodes: number; seconds: number } {
  let [nodes, seconds] = [0, 0];
  for (const cover of covers) {
    const start = performance.now();
    const bdd = new Bdd(cover.linePools.length);
    const repairs = repairFunction(bdd, cover);
    seconds += (performance.now() - start) / 1000;
    nodes += bdd.nodeCount(repairs);
  }
  return { nodes, seconds };
}

const covers: Cover[] = JSON.parse(readFileSync(0, "utf8"));
// The first pass warms the compiler up. The queens are timed cold.
buildAll(covers);
console.log(
  JSON.stringify({ ...buildAll(covers), megabytes: Math.round(process.resourceUsage().maxRSS / 1024) }),
);
