/** Grids and wafer maps: a line for each row, and a value for each cell. */

import { InputError } from "../core/input-error.ts";
import { counted } from "../core/words.ts";
import type { Cell } from "../problems/fields.ts";
import { draftsOf } from "./fault-lists.ts";
import { given, noteUnusedOptions } from "./flags.ts";
import { MOST_FAULTS, MOST_GRID_CELLS, MOST_GRID_ROWS, pastLimit, requireWithin } from "./limits.ts";
import { leastFields } from "./log/layout.ts";
import { wholeNumberIn } from "./log/numbers.ts";
import { HEAD_LINES, isComment, rawLine, type Table } from "./log/table.ts";
import { refuseSections } from "./sections.ts";
import { type Draft, type ReadOptions, type Source, shown } from "./source.ts";
import { linesOf } from "./text.ts";

/** A narrower file may as well be a log with no header. */
const NARROWEST = 4;
const LARGEST_VALUE = 255;
const LONGEST_LABEL = 40;
const SYMBOLS = new Map([
  [".", 0],
  ["x", 1],
  ["X", 1],
]);
/** Stands for a line with no delimiter, whose characters are its cells. */
const PACKED = "";
const ADVICE = "If this is a fault log, name its fields with --row-field and --column-field.";

export interface GridLayout {
  readonly delimiter: string;
  readonly firstLine: number;
  /** Whether the line before numbers the columns. */
  readonly hasRuler: boolean;
  /** Whether the first field of each line only numbers it. Undefined if the values have to tell. */
  readonly hasLabels?: boolean;
}

interface Row {
  readonly first: number;
  readonly rest: Uint8Array;
}

function cellValue(text: string): number {
  return wholeNumberIn(text) ?? SYMBOLS.get(text) ?? Number.NaN;
}

function withoutTrailingBlanks(cells: readonly string[]): readonly string[] {
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** 0, 1, 2, 3 or c1, c2, c3, c4. */
function counts(labels: readonly (string | number)[]): boolean {
  const numbers = labels.map((label) =>
    Number(/\d+(?=([.,]0+)?$)/.exec(String(label).slice(-LONGEST_LABEL))?.[0]),
  );
  return numbers[0] <= 1 && numbers.every((number, place) => number === numbers[0] + place);
}

/** Semicolons go before commas, since "1,0;0,0" splits at both. */
const DELIMITERS_TRIED = [";", "\t", "|", ",", " ", PACKED];

/** Whether a line of this many fields, above the values, names them as a log's header does. Among spaces it may be a title. */
function isHeader(line: string, width: number, table: Table, delimiter: string): boolean {
  if (delimiter === PACKED || withoutTrailingBlanks(table.split(line, delimiter)).length !== width)
    return false;
  return delimiter !== " " || /\b(col(umn)?|bl|bitline|addr(ess)?|x)\b/i.test(line);
}

/** What a line could be at the top of a grid. Its first field may be a label. */
function roleOf(
  cells: readonly string[],
  isPacked: boolean,
  isForced: boolean,
): "values" | "ruler" | undefined {
  if (cells.length < (isForced ? 2 : NARROWEST)) return undefined;
  const [first, ...rest] = cells.map(cellValue);
  const areWithin = (largest: number): boolean =>
    first <= (isPacked ? largest : LARGEST_VALUE) && rest.every((value) => value <= largest);
  if (areWithin(2)) return "values";
  if (!isPacked && cells.length >= NARROWEST && (counts(cells) || counts(cells.slice(1)))) return "ruler";
  return isForced && areWithin(LARGEST_VALUE) ? "values" : undefined;
}

/** Undefined if the text is no grid. */
export function findGrid({ text }: Source, table: Table, options: ReadOptions): GridLayout | undefined {
  const isForced = options.inputFormat === "grid" || options.faultValues !== undefined;
  const namesFields = given(["rowField", "columnField", "addressField", "groupBy"], options).length > 0;
  if (options.inputFormat === "log" || (namesFields && !isForced)) return undefined;
  const above: string[] = [];
  for (const line of linesOf(text)) {
    const content = rawLine(text, line);
    for (const delimiter of isComment(content) ? [] : DELIMITERS_TRIED) {
      const cells = withoutTrailingBlanks(table.split(content, delimiter));
      const role = roleOf(cells, delimiter === PACKED, isForced);
      // A flat address such as 1200 or 0x21 spells a row of a grid too.
      if (role === undefined || (delimiter === PACKED && !isForced && leastFields(options) === 1)) continue;
      if (!isForced && above.some((earlier) => isHeader(earlier, cells.length, table, delimiter)))
        return undefined;
      if (role === "values") return { delimiter, firstLine: line.number, hasRuler: false };
      return {
        delimiter,
        firstLine: line.number + 1,
        hasRuler: true,
        hasLabels: counts(cells) ? undefined : true,
      };
    }
    if (/^[\s",;|]*\d/.test(content) || above.push(content.replace(/^\s*#\s*/, "")) === HEAD_LINES) break;
  }
  return undefined;
}

function readRows(
  source: Source,
  table: Table,
  { delimiter, firstLine, hasLabels }: GridLayout,
  largest: number,
): Row[] {
  const rows: Row[] = [];
  const comments = table.scan(source, firstLine, delimiter, (record) => {
    const cells = withoutTrailingBlanks(record);
    if (cells.length === 0) return;
    const width = (rows[0]?.rest.length ?? cells.length - 1) + 1;
    if (cells.length !== width)
      throw new InputError(`${counted(cells.length, "value")}, but the first row of the grid has ${width}.`);
    if ((rows.length + 1) * width > MOST_GRID_CELLS) throw new InputError(pastLimit(MOST_GRID_CELLS, "cell"));
    const values = cells.map(cellValue);
    const bad = values.findIndex((value, place) =>
      place === 0 ? !hasLabels && Number.isNaN(value) : !(value <= largest),
    );
    if (bad >= 0)
      throw new InputError(
        `${shown(cells[bad])} is no value of a grid, which has 0 and 1, or of a wafer map, which also has 2. For other values give --fault-values. ${ADVICE}`,
      );
    if (rows.push({ first: values[0], rest: Uint8Array.from(values.slice(1)) }) > MOST_GRID_ROWS)
      throw new InputError(pastLimit(MOST_GRID_ROWS, "row"));
  });
  if (comments > 0) refuseSections(source, firstLine, "Put each grid in a file of its own.");
  return rows;
}

/** Which values are faults, and how to say so. */
function meaningOf(
  cells: readonly Uint8Array[],
  { place }: Source,
  { faultValues }: ReadOptions,
): { faultValues: readonly number[]; words: string } {
  if (faultValues) {
    const absent = faultValues.filter((value) => !cells.some((row) => row.includes(value)));
    const caveat = absent.length > 0 ? `, but no cell holds ${absent.join(" or ")}` : "";
    return { faultValues, words: `grid in which ${faultValues.join(" and ")} mark faults${caveat}` };
  }
  if (cells.some((row) => row.includes(2)))
    return {
      faultValues: [0, 2],
      words: "wafer map in which 1 is good, and 2 (failed) and 0 (no die) are faults",
    };
  const corners = [cells[0], cells[cells.length - 1]].flatMap((row) => [row[0], row[row.length - 1]]);
  const ones = cells.reduce((total, row) => total + row.reduce((own, value) => own + value, 0), 0);
  if (2 * ones > cells.length * cells[0].length && !corners.includes(1))
    throw new InputError(
      `${place}: this may be a grid that is mostly faults, or a wafer map with no failed die. Give --fault-values 1 or --fault-values 0.`,
    );
  return { faultValues: [1], words: "grid in which 1 marks a fault" };
}

export function readGrid(
  source: Source,
  table: Table,
  layout: GridLayout,
  options: ReadOptions,
): Promise<Draft[]> {
  const { place, stem } = source;
  const largest = options.faultValues ? LARGEST_VALUE : 2;
  const rows = readRows(source, table, layout, largest);
  if (rows.length === 0 || rows[0].rest.length === 0)
    throw new InputError(
      `${place}: line ${layout.firstLine - 1} numbers the columns of a grid, but no rows follow.`,
    );
  const firsts = rows.map(({ first }) => first);
  const hasLabels = layout.hasLabels ?? (firsts[firsts.length - 1] > 2 && counts(firsts));
  const stray = hasLabels ? -1 : firsts.findIndex((first) => first > largest);
  if (stray >= 0)
    throw new InputError(
      `${place}: row ${stray} of the grid starts with ${firsts[stray]}, which is neither a value nor its number. ${ADVICE}`,
    );
  const cells = rows.map(({ first, rest }) => (hasLabels ? rest : Uint8Array.from([first, ...rest])));
  const { faultValues, words } = meaningOf(cells, source, options);
  const faults: Cell[] = [];
  for (const [row, values] of cells.entries()) {
    for (let column = 0; column < values.length; column++)
      if (faultValues.includes(values[column])) faults.push([row, column]);
    requireWithin(faults.length, MOST_FAULTS, "fault", place);
  }
  const size = { rows: cells.length, columns: cells[0].length };
  noteUnusedOptions(source, "a grid", options);
  const facts = [
    `read as a ${size.rows} × ${size.columns} ${words}`,
    counted(faults.length, "fault"),
    ...(layout.hasRuler ? [`line ${layout.firstLine - 1} numbers the columns`] : []),
    ...(layout.firstLine > 1 ? [`it starts at line ${layout.firstLine}`] : []),
    ...(hasLabels ? ["the first field labels the rows"] : []),
  ];
  options.note?.(`${place}: ${facts.join("; ")}`);
  return draftsOf(source, { ...size, arrays: [faults] }, [stem], options);
}
