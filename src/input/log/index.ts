/** Fault logs: delimited text with one fault a line, of one array or many. */
import { InputError } from "../../core/input-error.ts";
import { counted } from "../../core/words.ts";
import { repairFields } from "../flags.ts";
import type { Draft, ReadOptions, Source } from "../source.ts";
import { type LoggedArray, LoggedArrays } from "./arrays.ts";
import { findLayout, type Layout } from "./layout.ts";
import { DELIMITERS, loadTable } from "./table.ts";

export async function readLog(source: Source, options: ReadOptions): Promise<Draft[]> {
  const table = await loadTable();
  const layout = findLayout(source, table, options);
  const repair = repairFields(source, options);
  const log = new LoggedArrays(layout, options);
  const firstLine = layout.first.number + (layout.hasHeader ? 1 : 0);
  const comments = table.scan(source, firstLine, layout.delimiter, (record) => log.add(record));
  if (log.mergedBanks.size > 0 && !options.merge) throw mergedBanksError(source, layout, log);

  const arrays = [...log.arrays.values()];
  // A header alone is the log of a faultless array.
  if (arrays.length === 0 && layout.fields.groups.length === 0) arrays.push({ record: [], faults: [] });
  const size = { rows: options.rows ?? log.extent.row, columns: options.columns ?? log.extent.column };
  const sized = options.rows && options.columns ? "" : " (from the largest index)";
  const facts = [
    `${counted(log.records, "fault line")} read as ${counted(arrays.length, "array")} of ${size.rows} × ${size.columns}${sized}`,
    ...describeLayout(layout, comments, options),
  ];
  options.note?.(`${source.place}: ${facts.join("; ")}`);
  return arrays.map((array) => ({
    value: { ...repair, ...size, faults: array.faults },
    place: source.place,
    defaultName: nameOf(array, source, layout),
  }));
}

function mergedBanksError({ place }: Source, { names, fields }: Layout, log: LoggedArrays): InputError {
  const listed = (positions: number[]): string[] =>
    positions.sort((a, b) => a - b).map((field) => names[field]);
  const banks = listed([...log.mergedBanks]);
  const groupBy = listed([...fields.groups, ...log.mergedBanks]).join(",");
  const argument = /^[\w,.-]+$/.test(groupBy) ? groupBy : `"${groupBy}"`;
  return new InputError(
    `${place}: ${banks.join(", ")} ${banks.length === 1 ? "has" : "have"} several values within one array. ` +
      `Give --group-by ${argument} to keep the arrays apart, or --merge if they share their rows and columns.`,
  );
}

function describeLayout(layout: Layout, comments: number, options: ReadOptions): string[] {
  const { names, fields, hasHeader, titleLines, delimiter } = layout;
  const label = (field: number): string =>
    hasHeader && names[field] ? `"${names[field]}"` : `field ${field + 1}`;
  const base = options.indexBase === 1 ? "1 (results count from 0)" : "0";
  const facts = [`row is ${label(fields.row)} and column is ${label(fields.column)}, counted from ${base}`];
  if (fields.groups.length > 0) facts.push(`grouped by ${fields.groups.map(label).join(", ")}`);
  if (fields.others.length > 0) facts.push(`ignored ${fields.others.map(label).join(", ")}`);
  if (!hasHeader) facts.push("no header");
  if (delimiter !== ",") facts.push(`separated by ${DELIMITERS.get(delimiter)}`);
  if (titleLines + comments > 0)
    facts.push(`skipped ${counted(titleLines + comments, "title or comment line")}`);
  return facts;
}

/** "log_bank-3". Past two fields, their names would bury the values. */
function nameOf({ record }: LoggedArray, { stem }: Source, { names, fields, hasHeader }: Layout): string {
  const labelled = hasHeader && fields.groups.length <= 2;
  const parts = fields.groups.map((field) => (labelled ? `${names[field]}-${record[field]}` : record[field]));
  return [stem, ...parts.map((part) => part.replace(/[^\p{L}\p{N}_.+-]+/gu, "-"))].join("_");
}
