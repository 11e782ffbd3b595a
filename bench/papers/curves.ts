import { writeWhole } from "../../src/output/files.ts";
import { paletteFor } from "../../src/report/plots/palette.ts";
import { yieldPlots } from "../../src/report/plots/yield.ts";
import { formatPercent } from "../../src/report/text.ts";
import type { YieldRow } from "../../src/yield/measure.ts";
import { table, yields } from "./experiment.ts";

/** The exact yield of each design against the number of faults, as a plot in results/ and a table. `designs` maps names to generators. */
export async function yieldCurves(
  stem: string,
  designs: Readonly<Record<string, string>>,
  faultCounts: readonly number[],
  count: number,
): Promise<string[]> {
  const rows: YieldRow[] = [];
  for (const faults of faultCounts)
    for (const [method, generator] of Object.entries(designs))
      rows.push({
        ...(await yields(`${generator},faults=${faults}`, count, []))[0],
        method,
        point: { faults },
      });
  const names = Object.keys(designs);
  const [plot] = yieldPlots({ format: 1, problem: "", population: "", rows }, paletteFor(names), stem);
  writeWhole(`results/plots/${stem}.svg`, `${plot.draw()}\n`);
  const cells = faultCounts.map((faults) => [
    faults,
    ...rows.filter(({ point }) => point.faults === faults).map((row) => formatPercent(row.yield.value)),
  ]);
  return [
    `![Yield against faults, with 95% intervals](plots/${stem}.svg)`,
    table(["faults", ...names], cells),
  ];
}
