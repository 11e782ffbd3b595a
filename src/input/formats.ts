/** The third stage: text becomes drafts of instances. A new format is one reader and one line here. */
import { InputError } from "../core/input-error.ts";
import { CUSTOM_MEMORY } from "./architecture.ts";
import { readJson } from "./json.ts";
import type { Draft, ReadOptions, Source } from "./source.ts";

const JSON_EXTENSIONS = [".json", ".jsonl", ".ndjson"];

async function readTable(source: Source, options: ReadOptions): Promise<Draft[]> {
  const table = await (await import("./log/table.ts")).loadTable(source);
  const { findGrid, readGrid } = await import("./grid.ts");
  const grid = findGrid(source, table, options);
  if (grid) return readGrid(source, table, grid, options);
  if (options.inputFormat === "grid")
    throw new InputError(`${source.place}: no line near the top is a row of a grid, such as 0 1 0 0.`);
  return (await import("./log/index.ts")).readLog(source, table, options);
}

/** Content goes before the extension, which stdin lacks and people change. */
export async function readDrafts(source: Source, options: ReadOptions): Promise<Draft[]> {
  const { text, extension } = source;
  const isMatrix = /^\s*%+\s*MatrixMarket/i.test(text);
  const isJson = !isMatrix && (/^\s*(\{|\[\s*[[\]{])/.test(text) || JSON_EXTENSIONS.includes(extension));
  if (!isJson && options.problem === CUSTOM_MEMORY && !options.architecture)
    throw new InputError(`${source.place}: this file lists only faults. Give --architecture FILE.`);
  if (/^\s*P[1-6](\s*#|\s+\d)/.test(text) || extension === ".pbm")
    return (await import("./bitmap.ts")).readBitmap(source, options);
  if (/^\s*</.test(text) && text.includes("<graphml")) {
    if (options.architecture)
      throw new InputError(`${source.place}: a graph has no faults for --architecture.`);
    return (await import("./graphml.ts")).readGraphml(source, options);
  }
  if (isJson) return readJson(source, options);
  if (isMatrix || extension === ".mtx" || extension === ".mm")
    return (await import("./matrix-market.ts")).readMatrixMarket(source, options);
  return readTable(source, options);
}
