/** A report is a pure function of what is stored. */
import { comparisonsOf, missingFrom, type Stored, type StoredRun } from "../store/load.ts";
import type { YieldStudy } from "../yield/study.ts";
import { analyse } from "./analysis.ts";
import { changesSince } from "./changes.ts";
import type { Report, Section } from "./document.ts";
import { contradictionsIn, findingsOf } from "./findings.ts";
import { mergeRuns } from "./merge.ts";
import { paletteFor } from "./plots/palette.ts";
import { yieldPlots } from "./plots/yield.ts";
import { problemSection } from "./problem-section.ts";
import { tableOf } from "./table.ts";
import { effortTables, frontTable, furtherTables, hasFront, isAbridged, mainTable } from "./yield-tables.ts";
import { yieldFindings, yieldHeadline, yieldShortfalls } from "./yield-text.ts";

const MOST_CONTRADICTIONS = 20;

const amount = (limit: number | null, unit: string): string => (limit === null ? "none" : `${limit} ${unit}`);

function provenance(runs: readonly StoredRun[]): Section[] {
  const notes = [...comparisonsOf(runs)].flatMap(([name, parts]) => {
    const { manifest } = parts[0];
    if (!manifest) return [`${name}: results alone, with no record of the run.`];
    const { limits, versions, seeds } = manifest;
    const launches = parts.flatMap((part) => part.manifest?.launches ?? []);
    const pairs = (record: object): string =>
      Object.entries(record)
        .map((pair) => pair.join(" "))
        .join(", ");
    const machines = new Set(
      launches.map(
        ({ machine, jobs }) => `${machine.processor}, ${jobs} of ${machine.cores} cores, ${machine.system}`,
      ),
    );
    return [
      `${name}, ${launches[0]?.date.slice(0, 10)}: sparebench ${launches[0]?.command.join(" ")}`,
      `Machine: ${[...machines].join("; ")}.`,
      `Time limit: ${amount(limits.seconds, "s")}. Memory limit: ${amount(limits.megabytes, "MB")}. Runs of each: ${limits.timing ? "until the times settle" : limits.repeat}.`,
      `Versions: ${pairs(versions)}.${Object.keys(seeds).length > 0 ? ` Seeds: ${pairs(seeds)}.` : ""}`,
    ];
  });
  return notes.length > 0 ? [{ heading: "How it was run", notes }] : [];
}

function yieldTables(study: YieldStudy): Section["tables"] {
  const headline = yieldHeadline(study);
  const front = hasFront(study) ? [frontTable(study, false)] : [];
  const tables = isAbridged(study)
    ? front.map((table) => ({ ...table, caption: `${headline} ${table.caption}` }))
    : [mainTable(study, headline), ...front];
  return [...tables, ...furtherTables(study, false), ...effortTables(study)].map(
    ({ caption, columns, rows }) => ({
      caption,
      table: tableOf(columns, rows),
    }),
  );
}

/** `baseline` is an earlier run to set these beside. */
export function buildReport(
  { runs, studies, warnings = [] }: Stored,
  baseline?: { name: string; runs: readonly StoredRun[] },
): Report {
  const { entries, instances } = mergeRuns(runs);
  const analyses = analyse(entries);
  const palette = paletteFor(
    [...analyses.flatMap(({ methods }) => methods), ...studies.flatMap(({ rows }) => rows)].map(
      ({ method }) => method,
    ),
  );
  const changes = baseline ? [changesSince(baseline.name, mergeRuns(baseline.runs).entries, entries)] : [];
  const contradictions = analyses.flatMap(contradictionsIn);
  const further = contradictions.length - MOST_CONTRADICTIONS;
  return {
    warnings: [
      ...contradictions.slice(0, MOST_CONTRADICTIONS),
      ...(further > 0 ? [`Further contradictions: ${further}.`] : []),
      ...missingFrom(runs),
      ...warnings,
    ],
    findings: [
      ...changes.map(({ finding }) => [finding]),
      ...analyses.map(findingsOf),
      ...studies.map((study) => [yieldHeadline(study), ...yieldShortfalls(study), ...yieldFindings(study)]),
    ],
    sections: [
      ...changes.map(({ section }) => section),
      ...analyses.map((analysis) => problemSection(analysis, instances, palette)),
      ...studies.map((study, index) => ({
        heading: `Yield of ${study.population}`,
        plots: yieldPlots(study, palette, `yield-${index + 1}`),
        tables: yieldTables(study),
      })),
      ...provenance(runs),
    ],
  };
}
