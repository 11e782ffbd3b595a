/** The third stage: text becomes drafts of instances. A new format is one reader and one line here. */
import { readJson } from "./json.ts";
import type { Draft, ReadOptions, Source } from "./source.ts";

const JSON_EXTENSIONS = [".json", ".jsonl", ".ndjson"];

/** Content goes before the extension, which stdin lacks and people change. */
export async function readDrafts(source: Source, options: ReadOptions): Promise<Draft[]> {
  const { text, extension } = source;
  if (/^\s*%+\s*MatrixMarket/i.test(text))
    return (await import("./matrix-market.ts")).readMatrixMarket(source, options);
  if (/^\s*</.test(text) && text.includes("<graphml"))
    return (await import("./graphml.ts")).readGraphml(source, options);
  if (/^\s*(\{|\[\s*[[\]{])/.test(text) || JSON_EXTENSIONS.includes(extension))
    return readJson(source, options);
  if (extension === ".mtx" || extension === ".mm")
    return (await import("./matrix-market.ts")).readMatrixMarket(source, options);
  return (await import("./log/index.ts")).readLog(source, options);
}
