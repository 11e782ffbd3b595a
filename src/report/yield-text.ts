import type { Proportion } from "../core/numbers.ts";
import { counted } from "../core/words.ts";
import { groupBy } from "../experiment/group-by.ts";
import { EXACT, type YieldRow } from "../yield/measure.ts";
import type { YieldStudy } from "../yield/study.ts";
import { ALL_SPARES, type Point } from "../yield/sweep.ts";
import type { Reach } from "../yield/target.ts";
import { labelled, reconstructionNotes } from "./reconstructions.ts";
import { type Column, formatPercent, formatProportion, formatTable, paragraphs } from "./text.ts";

function exactRows(rows: readonly YieldRow[]): Map<string, YieldRow> {
  return new Map(
    rows.filter(({ method }) => method === EXACT).map((row) => [JSON.stringify(row.point), row]),
  );
}

export function yieldColumns({ problem, rows }: YieldStudy): Column<YieldRow>[] {
  const exact = exactRows(rows);
  const ofExact = ({ point, repaired }: YieldRow): string => {
    const reference = exact.get(JSON.stringify(point));
    return reference?.repaired
      ? `${reference.undecided > 0 ? "≤" : ""}${formatPercent(repaired / reference.repaired)}`
      : "-";
  };
  const shown = (share: Proportion | null, row: YieldRow): string =>
    share ? formatProportion(share, row.samples) : "-";
  const all: (Column<YieldRow> | false)[] = [
    ...Object.keys(rows[0].point).map((key) => ({
      title: key,
      cell: ({ point }: YieldRow): string => String(point[key]),
    })),
    { title: "method", align: "left", cell: (row) => labelled(problem, row.method) },
    { title: "repair rate (95%)", cell: (row) => shown(row.repairRate, row) },
    { title: "yield (95%)", cell: (row) => shown(row.yield, row) },
    rows.length > exact.size && { title: "of exact", cell: ofExact },
    { title: "mean objective", cell: (row) => row.meanObjective?.toFixed(2) ?? "-" },
    rows.some((row) => row.undecided > 0) && { title: "undecided", cell: (row) => String(row.undecided) },
  ];
  return all.filter((column) => column !== false);
}

export function describePoint(point: Point): string {
  return Object.entries(point)
    .map(([key, value]) =>
      key === ALL_SPARES ? `${counted(value, "spare")} of each kind` : `${key} ${value}`,
    )
    .join(", ");
}

function describeReach({ method, given, spares, confidentSpares }: Reach, target: number): string {
  const start = `${Object.keys(given).length > 0 ? `At ${describePoint(given)}, ` : ""}${method}`;
  const goal = `a yield of ${Number((100 * target).toPrecision(10))}%`;
  if (!spares) return `${start} does not reach ${goal} with the spares tried.`;
  const confident = confidentSpares && describePoint(confidentSpares);
  const caveat =
    confident === describePoint(spares)
      ? "also with 95% confidence"
      : confident
        ? `and with 95% confidence at ${confident}`
        : "but never with 95% confidence on this many arrays";
  return `${start} reaches ${goal} with ${describePoint(spares)}, ${caveat}.`;
}

export function yieldHeadline({ problem, population, seed, rows }: YieldStudy): string {
  return `${problem}: ${counted(rows[0].samples, "array")} from ${population}${seed === undefined ? "" : `, seed ${seed}`}, at each point.`;
}

/** For each other method, the point at which it loses the most yield. */
export function yieldShortfalls({ rows }: YieldStudy): string[] {
  const exact = exactRows(rows);
  const reference = (row: YieldRow): YieldRow => exact.get(JSON.stringify(row.point)) ?? row;
  const loss = (row: YieldRow): number => reference(row).yield.value - row.yield.value;
  return [
    ...groupBy(
      rows.filter(({ method }) => method !== EXACT),
      ({ method }) => method,
    ),
  ].map(([method, own]) => {
    const worst = own.reduce((most, row) => (loss(row) > loss(most) ? row : most));
    if (loss(worst) <= 0) return `${method} repairs as many arrays as ${EXACT} throughout.`;
    const where = own.length > 1 ? ` at worst, at ${describePoint(worst.point)}` : "";
    return `${method} yields ${formatPercent(worst.yield.value)} against the exact ${formatPercent(reference(worst).yield.value)}${where}.`;
  });
}

export function yieldFindings({ problem, rows, target }: YieldStudy): string[] {
  const isUndecided = rows.some((row) => row.undecided > 0);
  return [
    ...(target?.reaches.map((reach) => describeReach(reach, target.yield)) ?? []),
    ...reconstructionNotes(
      problem,
      rows.map(({ method }) => method),
    ),
    ...(isUndecided
      ? [
          "Undecided arrays (limits, errors, unsupported) count as not repaired, so those rates are lower bounds.",
        ]
      : []),
  ];
}

export function formatYield(study: YieldStudy): string {
  return paragraphs([
    [yieldHeadline(study)],
    formatTable(yieldColumns(study), study.rows),
    yieldFindings(study),
  ]);
}
