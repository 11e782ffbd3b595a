import type { Encoding } from "../model.ts";

/** A model to write, with the remarks that open its file. */
export interface Annotated extends Pick<Encoding<unknown>, "model" | "meaning"> {
  readonly remarks: readonly string[];
}

/** The remarks, and then what each variable means. A user's names cannot break out of a comment. */
export function commentLines({ model, meaning, remarks }: Annotated, mark: string, prefix: string): string[] {
  const meanings = Array.from(
    { length: model.variableCount },
    (_, index) => `${prefix}${index + 1}: ${meaning(index + 1)}`,
  );
  return [...remarks, ...meanings].map((text) => `${mark} ${text.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`);
}
