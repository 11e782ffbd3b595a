/** A report for a paper or a spreadsheet. */

import { stringify } from "csv-stringify/sync";
import { InputError } from "../core/input-error.ts";
import type { Stored } from "../store/load.ts";
import type { YieldStudy } from "../yield/study.ts";
import { analyse } from "./analysis.ts";
import type { Report } from "./document.ts";
import { mergeRuns } from "./merge.ts";
import { isReconstruction } from "./reconstructions.ts";
import { escapeLatex, escapeMarkdown, latexTable, markdownTable } from "./table.ts";

export function toMarkdown({ warnings, findings, sections }: Report): string {
  const parts = [
    "# Findings",
    ...warnings.map((warning) => `> ${escapeMarkdown(warning)}`),
    ...findings.map((sentences) => sentences.map((sentence) => `- ${escapeMarkdown(sentence)}`).join("\n")),
    ...sections.flatMap(({ heading, tables = [], notes = [] }) => [
      `## ${escapeMarkdown(heading)}`,
      ...tables.flatMap(({ caption, table }) => [escapeMarkdown(caption), markdownTable(table)]),
      ...notes.map(escapeMarkdown),
    ]),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** For `\input`: the tables, with the findings as comments. */
export function toLatex({ warnings, findings, sections }: Report): string {
  const parts = [
    ["Needs \\usepackage{booktabs}.", ...findings.flat().map(escapeLatex)]
      .map((line) => `% ${line}`)
      .join("\n"),
    ...warnings.map((warning) => `\\textbf{${escapeLatex(warning)}}`),
    ...sections.flatMap(({ tables = [] }) => tables.map(({ caption, table }) => latexTable(table, caption))),
  ];
  return `${parts.join("\n\n")}\n`;
}

function reconstructionField(problem: string, method: string): { reconstructed?: "yes" } {
  return isReconstruction(problem, method) ? { reconstructed: "yes" } : {};
}

function resultRecords({ runs }: Stored): Record<string, unknown>[] {
  return analyse(mergeRuns(runs).entries)
    .flatMap(({ methods }) => methods.flatMap(({ results }) => results))
    .map(({ instance, problem, method, status, objective, seconds, known, gap, reason, counters = {} }) => ({
      instance,
      problem,
      method,
      status,
      objective,
      seconds,
      optimum: known.optimum,
      gap: known.optimum === null ? null : gap,
      bestKnown: known.best?.objective,
      gapToBestKnown: gap,
      reason,
      ...reconstructionField(problem, method),
      ...Object.fromEntries(
        Object.entries(counters ?? {}).map(([name, count]) => [`counters.${name}`, count]),
      ),
    }));
}

function yieldRecords({ problem, population, rows }: YieldStudy): Record<string, unknown>[] {
  return rows.map(({ point, repairRate, yield: share, firstError: _, ...counts }) => ({
    population,
    ...point,
    ...counts,
    repairRate: repairRate?.value,
    repairRateLow: repairRate?.low,
    repairRateHigh: repairRate?.high,
    yield: share.value,
    yieldLow: share.low,
    yieldHigh: share.high,
    ...reconstructionField(problem, counts.method),
  }));
}

/** A line for each result, or for each point of a yield. A text that a spreadsheet would run gains an apostrophe. */
export function toCsv(stored: Stored): string {
  if (stored.runs.length > 0 && stored.studies.length > 0)
    throw new InputError("one CSV file cannot hold both a comparison and a yield. Export them apart.");
  const records = [...resultRecords(stored), ...stored.studies.flatMap(yieldRecords)];
  const columns = [...new Set(records.flatMap(Object.keys))];
  return stringify([columns, ...records.map((record) => columns.map((column) => record[column]))], {
    escape_formulas: true,
  });
}
