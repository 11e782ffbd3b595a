/** What the problems on a rectangular mesh of processors share in describing themselves. */
import { range } from "../core/numbers.ts";
import type { ProblemGraph } from "../core/problem-graph.ts";
import type { Grid } from "./fault-models.ts";
import type { Cell } from "./fields.ts";

const LONGEST_SHOWN = 48;

/** Tells whether a cell is one of these. */
export function among(cells: readonly (readonly number[])[]): (row: number, column: number) => boolean {
  const keys = new Set(cells.map(([row, column]) => `${row},${column}`));
  return (row: number, column: number): boolean => keys.has(`${row},${column}`);
}

export function cellsOf({ rows, columns }: Grid): Cell[] {
  return range(rows).flatMap((row) => range(columns).map((column): Cell => [row, column]));
}

export function cellName([row, column]: readonly number[]): string {
  return `[${row}, ${column}]`;
}

/** Symbols are aligned to the widest. */
export function meshText(
  { rows, columns }: Grid,
  symbolAt: (row: number, column: number) => string,
  legend: string,
): string[] {
  if (Math.max(rows, columns) > LONGEST_SHOWN) return ["No map: the array is too large."];
  const symbols = range(rows).map((row) => range(columns).map((column) => symbolAt(row, column)));
  const width = Math.max(...symbols.flat().map((symbol) => symbol.length));
  const lines = symbols.map((own, row) => [
    String(row).padStart(2),
    ...own.map((symbol) => symbol.padStart(width)),
  ]);
  return [...lines.map((line) => line.join(" ").trimEnd()), legend];
}

/** The elements, each joined to its neighbours. `kindAt` gives nothing where there is no element. */
export function meshGraph(
  mesh: Grid & { readonly faults: readonly Cell[] },
  kindAt: (row: number, column: number) => string | undefined = (): string => "element",
): ProblemGraph {
  const isFaulty = among(mesh.faults);
  const elements = cellsOf(mesh).filter(([row, column]) => kindAt(row, column));
  const exists = among(elements);
  return {
    attributes: {},
    nodes: elements.map(([row, column]) => ({
      key: `${row},${column}`,
      attributes: { kind: kindAt(row, column) ?? "", row, column, faulty: isFaulty(row, column) },
    })),
    edges: elements.flatMap(([row, column]) =>
      [
        [row + 1, column],
        [row, column + 1],
      ]
        .filter(([below, beside]) => exists(below, beside))
        .map((other) => ({ source: `${row},${column}`, target: String(other) })),
    ),
  };
}
