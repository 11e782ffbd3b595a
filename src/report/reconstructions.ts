import { problems } from "../problems/index.ts";

/** The method as a table names it. */
export function labelled(problem: string, method: string): string {
  const name = method.replace(/:[^:]*=.*/, "");
  const known = problems.find((each) => each.name === problem)?.methods.find((each) => each.name === name);
  return known?.isReconstructed ? `${method} (reconstructed)` : method;
}

/** A sentence for any text that judges these methods, if one of them is a reconstruction. */
export function reconstructionNotes(problem: string, methods: readonly string[]): string[] {
  const names = [...new Set(methods)].filter((method) => labelled(problem, method) !== method);
  if (names.length === 0) return [];
  return [
    `Reconstructed, from a paper that leaves parts open: ${names.join(", ")}. A reconstruction's failures need not be those of the original.`,
  ];
}
