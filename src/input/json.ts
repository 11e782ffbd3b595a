/** Instance files: one JSON instance, a list of them, or one on each line. */

import { counted } from "../core/words.ts";
import { loadProblem } from "../problems/catalogue.ts";
import { flag, given, noteLogOptions, REPAIR_OPTIONS, valuesOf } from "./flags.ts";
import { isJson, parseJson } from "./json-syntax.ts";
import { knownKeys } from "./known-keys.ts";
import { type Draft, isRecord, NotInputError, type ReadOptions, type Source } from "./source.ts";
import { linesOf } from "./text.ts";
import { problemNameOf } from "./validate.ts";

export function readJson(source: Source, options: ReadOptions): Promise<Draft[]> {
  const drafts = isJsonLines(source) ? readLines(source) : readDocument(source);
  refuseOtherJson(source, drafts);
  noteLogOptions(source, options);
  return override(source, drafts, options);
}

function isJsonLines({ text, extension }: Source): boolean {
  const [first, second] = linesOf(text);
  if (second && isJson(first.content)) return true;
  return (extension === ".jsonl" || extension === ".ndjson") && !isJson(text);
}

function readLines({ text, place, stem }: Source): Draft[] {
  return Array.from(linesOf(text), ({ content, number, offset }, index) => ({
    // Blanks stand in for the indent, so that columns in messages are those of the file.
    value: parseJson(" ".repeat(text.indexOf(content, offset) - offset) + content, place, number),
    place: `${place}: line ${number}`,
    defaultName: `${stem}-${index + 1}`,
  }));
}

function readDocument({ text, place, stem }: Source): Draft[] {
  const value = parseJson(text, place);
  if (!Array.isArray(value)) return [{ value, place, defaultName: stem }];
  return value.map((item, index) => ({
    value: item,
    place: `${place}: item ${index + 1}`,
    defaultName: `${stem}-${index + 1}`,
  }));
}

function refuseOtherJson({ place }: Source, drafts: readonly Draft[]): void {
  const values = drafts.map((draft) => draft.value);
  if (values.length === 0 || !values.every(isRecord)) return;
  if (values.every((value) => "status" in value && "objective" in value && !("faults" in value))) {
    throw new NotInputError(`${place}: this file holds results, not instances.`);
  }
  const hasInstanceKey = (value: object): boolean =>
    Object.keys(value).some((key) => /^(problem|faults|rows?|columns?|spare.*)$/i.test(key));
  if (!values.some(hasInstanceKey)) {
    throw new NotInputError(`${place}: this is not an instance: it has no "problem" and no "faults".`);
  }
}

/** Puts the spares and costs of the options in place of those in the file. */
async function override(source: Source, drafts: Draft[], options: ReadOptions): Promise<Draft[]> {
  const names = given(REPAIR_OPTIONS, options);
  if (names.length === 0) return drafts;
  const counts = new Map<string, number>();
  const tally = (what: string): unknown => counts.set(what, (counts.get(what) ?? 0) + 1);
  const overridden: Draft[] = [];
  for (const draft of drafts) {
    const problem = await loadProblem(problemNameOf(draft.value, draft.place));
    const keys = knownKeys(problem, []);
    const usable = names.filter((name) => keys.includes(name));
    const others = names.filter((name) => !keys.includes(name));
    if (usable.length > 0) tally(`set ${usable.map((name) => `${name} to ${options[name]}`).join(", ")}`);
    if (others.length > 0) tally(`ignored ${others.map(flag).join(", ")}, which ${problem.name} lacks,`);
    overridden.push({ ...draft, value: { ...(draft.value as object), ...valuesOf(usable, options) } });
  }
  for (const [what, count] of counts) {
    options.note?.(`${source.place}: ${what} in ${counted(count, "instance")}`);
  }
  return overridden;
}
