import fc from "fast-check";
import { type Bdd, FALSE } from "../../src/bdd/index.ts";

export const VARIABLES = 6;

/** Row r gives variable v the value of bit v of r. */
export type Table = readonly boolean[];

export const ROWS = Array.from({ length: 2 ** VARIABLES }, (_, row) => row);
export const ALL_VARIABLES = Array.from({ length: VARIABLES }, (_, variable) => variable);

export const holds = (literal: number, row: number) =>
  literal < 0 ? ((row >> ~literal) & 1) === 0 : ((row >> literal) & 1) === 1;
const assignmentOf = (row: number) => ALL_VARIABLES.map((variable) => (row >> variable) & 1);
export const rowOf = (assignment: Uint8Array) =>
  assignment.reduce((row, value, at) => row | (value << at), 0);
export const tableOf = (bdd: Bdd, f: number) => ROWS.map((row) => bdd.evaluate(f, assignmentOf(row)));

export function fromTable(bdd: Bdd, table: Table) {
  const minterm = (row: number) => bdd.cube(ALL_VARIABLES.map((v) => (holds(v, row) ? v : ~v)));
  return bdd.scope(() => ROWS.filter((row) => table[row]).reduce((f, row) => bdd.or(f, minterm(row)), FALSE));
}

/** The size of the shared reduced diagram: the distinct cofactors that are not constant. */
export function canonicalSize(tables: readonly Table[], order: readonly number[]) {
  let layer = tables.map((table) => table.map(Number).join(""));
  let size = 0;
  for (const variable of order) {
    const next: string[] = [];
    for (const table of new Set(layer)) {
      const low = ROWS.map((row) => table[row & ~(1 << variable)]).join("");
      const high = ROWS.map((row) => table[row | (1 << variable)]).join("");
      if (low !== high) size++;
      next.push(low, high);
    }
    layer = next;
  }
  return size;
}

const exactly = { minLength: VARIABLES, maxLength: VARIABLES };
export const anyLiteral = fc.integer({ min: -VARIABLES, max: VARIABLES - 1 });
export const anyOrder = fc.shuffledSubarray(ALL_VARIABLES, exactly);
export const anyCosts = fc.array(fc.integer({ min: -4, max: 4 }), exactly);
/** Dense tables, and short formulas, whose diagrams skip levels and force variables. */
export const anyTable = fc.oneof(
  fc.array(fc.boolean(), { minLength: ROWS.length, maxLength: ROWS.length }),
  fc
    .array(fc.array(anyLiteral, { maxLength: 4 }), { maxLength: 4 })
    .map((cubes) => ROWS.map((row) => cubes.some((cube) => cube.every((literal) => holds(literal, row))))),
);
