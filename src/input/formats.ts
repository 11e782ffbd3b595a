/** The third stage: text becomes drafts of instances. A new format is one reader and one line here. */
import { readJson } from "./json.ts";
import type { Draft, ReadOptions, Source } from "./source.ts";

export async function readDrafts(source: Source, options: ReadOptions): Promise<Draft[]> {
  return readJson(source, options);
}
