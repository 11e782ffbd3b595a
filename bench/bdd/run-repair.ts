// Builds the repair function of each cover on stdin, and prints the time and the nodes in all.
import { readFileSync } from "node:fs";
import type { Cover } from "../../encodings/cover.ts";
import { Bdd } from "../../src/bdd/index.ts";
import { repairFunction } from "../../src/cover/pageb/second-stage.ts";

let [seconds, nodes] = [0, 0];
for (const cover of JSON.parse(readFileSync(0, "utf8")) as Cover[]) {
  const start = performance.now();
  const bdd = new Bdd(cover.linePools.length);
  const repairs = repairFunction(bdd, cover);
  seconds += (performance.now() - start) / 1000;
  nodes += bdd.nodeCount(repairs);
}
console.log(JSON.stringify({ nodes, seconds, megabytes: Math.round(process.resourceUsage().maxRSS / 1024) }));
