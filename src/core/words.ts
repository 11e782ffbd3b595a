import { distance } from "fastest-levenshtein";

/** "1 fault", "1,024 faults". */
export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? singular : plural}`;
}

/** A sentence for an unknown word: the nearest known one, or all of them when none is near. */
export function suggestion(word: string, known: readonly string[]): string {
  const distances = known.map((candidate) => distance(word.toLowerCase(), candidate.toLowerCase()));
  const least = Math.min(...distances);
  if (least > Math.max(2, word.length / 2)) return `Expected one of: ${known.join(", ")}.`;
  return `Did you mean "${known[distances.indexOf(least)]}"?`;
}

/** "row 1", "rows 1, 5", or nothing for no items. */
export function listed(noun: string, items: readonly (number | string)[]): string {
  return items.length === 0 ? "" : `${noun}${items.length === 1 ? "" : "s"} ${items.join(", ")}`;
}
