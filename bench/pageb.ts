// What the variable order and sifting are worth to `pageb`, on the test sets of Lin, Yeh and Kuo.
import { range } from "../src/core/numbers.ts";
import { isProved } from "../src/core/search-answer.ts";
import { drawn, mean, solved } from "./papers/experiment.ts";

const ARRAYS = 20;
const TIME_LIMIT = 1;
const VARIANTS = ["pageb", "pageb:sifting=true", "pageb:order=natural", "pageb:order=natural,sifting=true"];
/** Table II, in milliseconds. */
const PAPER = [6, 20, 48, 132, 7];

const rows: Record<string, unknown>[] = [];
for (const set of range(PAPER.length, 1)) {
  const results = await solved(await drawn(`pageb-${set}`, ARRAYS), VARIANTS, TIME_LIMIT);
  const cells = results.map((own, variant) => {
    const cutOff = own.filter((result) => !isProved(result)).length;
    const milliseconds = 1000 * mean(own.map(({ seconds }) => Math.min(seconds, TIME_LIMIT)));
    return [VARIANTS[variant], `${milliseconds.toFixed(0)} ms${cutOff > 0 ? ` (${cutOff} cut off)` : ""}`];
  });
  rows.push({ set, paper: `${PAPER[set - 1]} ms`, ...Object.fromEntries(cells) });
}
console.table(rows);
