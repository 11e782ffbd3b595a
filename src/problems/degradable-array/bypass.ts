import type { Columns } from "./packing.ts";

/** The columns left after DBC's next bypass: the most faults, then the most in it and its neighbours, then the leftmost. */
export function withoutWorst({ faultCounts }: Columns, columns: readonly number[]): number[] {
  const counts = columns.map((column) => faultCounts[column]);
  const around = (place: number): number =>
    (counts[place - 1] ?? 0) + counts[place] + (counts[place + 1] ?? 0);
  let worst = 0;
  for (let place = 1; place < columns.length; place++)
    if ((counts[place] - counts[worst] || around(place) - around(worst)) > 0) worst = place;
  return columns.toSpliced(worst, 1);
}
