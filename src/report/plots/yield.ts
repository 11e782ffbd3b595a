import * as Plot from "@observablehq/plot";
import { groupBy } from "../../experiment/group-by.ts";
import { EXACT, type YieldRow } from "../../yield/measure.ts";
import type { YieldStudy } from "../../yield/study.ts";
import type { Figure } from "../document.ts";
import { describePoint } from "../yield-text.ts";
import { renderPlot } from "./canvas.ts";
import type { Palette } from "./palette.ts";
import { intervalPlot, percentAxis } from "./quality.ts";

const MOST_CURVE_SETS = 12;
const MEASURES = { yield: "yield", repairRate: "repair rate" } as const;

function curves(
  rows: readonly YieldRow[],
  key: string,
  measure: keyof typeof MEASURES,
  target: number | undefined,
  palette: Palette,
): string {
  const byMethod = groupBy(rows, ({ method }) => method);
  const marks = [...byMethod].flatMap(([method, own]) => {
    const points = own
      .flatMap((row) => (row[measure] ? [{ x: row.point[key], ...row[measure] }] : []))
      .sort((first, second) => first.x - second.x);
    const { colour, dash, symbol } = palette(method);
    // The exact curve is drawn first and wide, so that it shows around a heuristic that equals it.
    const [strokeWidth, r] = method === EXACT ? [3.2, 4] : [1.6, 2.8];
    return [
      Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: colour, fillOpacity: 0.2 }),
      Plot.line(points, { x: "x", y: "value", stroke: colour, strokeDasharray: dash, strokeWidth }),
      Plot.dot(points.length <= 40 ? points : [], { x: "x", y: "value", fill: colour, symbol, r }),
    ];
  });
  const values = [...new Set(rows.map(({ point }) => point[key]))];
  const x = {
    label: key,
    grid: true,
    ticks: Math.min(values.length - 1, 8),
    tickFormat: (value: number): string => String(Number(value.toPrecision(6))),
  };
  const rule = target === undefined ? null : Plot.ruleY([target], { strokeDasharray: "4 3" });
  const options = { x, y: { ...percentAxis(MEASURES[measure]), domain: [0, 1] }, marks: [rule, ...marks] };
  return renderPlot(options, `${MEASURES[measure]} against ${key}`, {
    names: [...byMethod.keys()],
    palette,
    lines: true,
    symbols: true,
  });
}

/** The key with the most values runs along the x axis, and each setting of the other keys has plots of its own. */
export function yieldPlots({ rows, target }: YieldStudy, palette: Palette, stem: string): Figure[] {
  const valueCount = (key: string): number => new Set(rows.map(({ point }) => point[key])).size;
  const [key] = Object.keys(rows[0].point)
    .filter((each) => valueCount(each) > 1)
    .sort((first, second) => valueCount(second) - valueCount(first));
  if (key === undefined) {
    const shares = rows.map((row) => ({ method: row.method, ...row.yield }));
    return [
      {
        name: stem,
        caption: "Yield with 95% Wilson intervals, over a band for the exact yield.",
        draw: (): string => intervalPlot(shares, shares[0], "yield", palette),
      },
    ];
  }
  const sets = [...groupBy(rows, ({ point: { [key]: _, ...others } }) => describePoint(others))].slice(
    0,
    MOST_CURVE_SETS,
  );
  const measures = rows.every(({ faulty, samples }) => faulty === samples || faulty === 0)
    ? (["yield"] as const)
    : (["yield", "repairRate"] as const);
  return sets.flatMap(([setting, members], index) =>
    measures.map((measure) => ({
      name: `${stem}-${measure === "yield" ? "yield" : "repair-rate"}-${index + 1}`,
      caption: `The ${MEASURES[measure]} against ${key}${setting && ` at ${setting}`}, with 95% Wilson intervals. auto is exact.`,
      draw: (): string =>
        curves(members, key, measure, measure === "yield" ? target?.yield : undefined, palette),
    })),
  );
}
