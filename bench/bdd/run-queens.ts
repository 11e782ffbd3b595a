// npm run -s bench:queens -- N
import { Bdd } from "../../src/bdd/index.ts";
import { queens } from "./queens.ts";

const size = Number(process.argv[2]);
if (!Number.isInteger(size) || size < 1)
  throw new Error("Give the side of the board, as in: npm run -s bench:queens -- 10");

const start = performance.now();
const bdd = new Bdd(size * size);
const board = queens(bdd, size);
const seconds = (performance.now() - start) / 1000;
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify({ solutions: Number(bdd.count(board)), seconds, megabytes }));
