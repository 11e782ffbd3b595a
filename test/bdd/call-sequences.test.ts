import fc from "fast-check";
import { expect, test } from "vitest";
import { Bdd, FALSE, NodeLimitError, TRUE } from "../../src/bdd/index.ts";
import {
  ALL_VARIABLES,
  anyLiteral,
  anyOrder,
  canonicalSize,
  holds,
  ROWS,
  type Table,
  tableOf,
  VARIABLES,
} from "./truth-table.ts";

const BUILDERS = [
  "and",
  "or",
  "xor",
  "not",
  "ite",
  "restrict",
  "exists",
  "forall",
  "clause",
  "cube",
  "atMost",
  "weighted",
] as const;
const anyWeight = fc.oneof(fc.integer({ min: -5, max: 9 }), fc.integer({ min: -(2 ** 40), max: 2 ** 40 }));
const anyCall = fc.record({
  name: fc.constantFrom(...BUILDERS, "xor", "ite", "weighted", "release", "release", "collect", "sift"),
  operands: fc.tuple(fc.nat(50), fc.nat(50), fc.nat(50)),
  terms: fc.array(fc.tuple(anyLiteral, anyWeight), { maxLength: 7 }),
  row: fc.nat(ROWS.length - 1),
  slack: fc.integer({ min: -1, max: 1 }),
  scoped: fc.boolean(),
});
type Call = typeof anyCall extends fc.Arbitrary<infer Value> ? Value : never;
type Known = { handle: number; table: Table };

/** Each builder beside its meaning on one row of the truth table. */
function builders(
  bdd: Bdd,
  call: Call,
  [f, g, h]: Known[],
): Record<string, [() => number, (row: number) => boolean]> {
  const literals = call.terms.map(([literal]) => literal);
  const weights = call.terms.map(([, weight]) => weight);
  const variables = literals.slice(0, 3).map((literal) => (literal < 0 ? ~literal : literal));
  const mask = variables.reduce((bits, variable) => bits | (1 << variable), 0);
  const fixed = variables.map((variable) => (holds(variable, call.row) ? variable : ~variable));
  const variants = (row: number) => ROWS.filter((other) => (other & ~mask) === (row & ~mask));
  const trueCount = (row: number) => literals.filter((literal) => holds(literal, row)).length;
  const sum = (row: number) =>
    literals.reduce((total, each, at) => total + (holds(each, row) ? weights[at] : 0), 0);
  // Bounds lie at or beside a sum that occurs, where an error of one shows.
  const most = trueCount(call.row) + call.slack;
  const bound = sum(call.row) + call.slack;
  return {
    and: [() => bdd.and(f.handle, g.handle), (row) => f.table[row] && g.table[row]],
    or: [() => bdd.or(f.handle, g.handle), (row) => f.table[row] || g.table[row]],
    xor: [() => bdd.xor(f.handle, g.handle), (row) => f.table[row] !== g.table[row]],
    not: [() => bdd.not(f.handle), (row) => !f.table[row]],
    ite: [() => bdd.ite(f.handle, g.handle, h.handle), (row) => (f.table[row] ? g : h).table[row]],
    restrict: [() => bdd.restrict(f.handle, fixed), (row) => f.table[(row & ~mask) | (call.row & mask)]],
    exists: [() => bdd.exists(f.handle, variables), (row) => variants(row).some((other) => f.table[other])],
    forall: [() => bdd.forall(f.handle, variables), (row) => variants(row).every((other) => f.table[other])],
    clause: [() => bdd.clause(literals), (row) => trueCount(row) > 0],
    cube: [() => bdd.cube(literals), (row) => trueCount(row) === literals.length],
    atMost: [() => bdd.atMost(literals, most), (row) => trueCount(row) <= most],
    weighted: [() => bdd.weightedAtMost(literals, weights, bound), (row) => sum(row) <= bound],
  };
}

test("random calls agree with truth tables through growth, collection, sifting and the node limit", () => {
  const seen = { limits: 0, growths: 0, unaskedCollections: 0, unaskedSiftings: 0, reorderings: 0 };
  const anyOptions = fc.record({
    order: anyOrder,
    autoSift: fc.boolean(),
    nodeLimit: fc.oneof(fc.integer({ min: VARIABLES, max: 50 }), fc.constant(Infinity)),
  });
  const property = fc.property(
    anyOptions,
    fc.array(anyCall, { maxLength: 60, size: "max" }),
    (options, calls) => {
      const bdd = new Bdd(VARIABLES, { ...options, initialNodes: 1 });
      const constants = [FALSE, TRUE].map((handle) => ({ handle, table: ROWS.map(() => handle === TRUE) }));
      const pool: Known[] = ALL_VARIABLES.map((v) => ({
        handle: bdd.variable(v),
        table: ROWS.map((row) => holds(v, row)),
      }));
      const expectIntact = () => {
        const tables = pool.map(({ table }) => table);
        expect(pool.map(({ handle }) => tableOf(bdd, handle)).join()).toBe(tables.join());
        expect(bdd.statistics().nodes).toBe(canonicalSize(tables, bdd.order()));
        expect(bdd.statistics().nodes).toBeLessThanOrEqual(options.nodeLimit);
      };
      const build = (call: Call) => {
        const choices = [...pool.toReversed(), ...constants];
        const [make, meaning] = builders(
          bdd,
          call,
          call.operands.map((at) => choices[at % choices.length]),
        )[call.name];
        const before = bdd.statistics();
        try {
          const handle = call.scoped ? bdd.scope(make) : make();
          const table = ROWS.map(meaning);
          expect(tableOf(bdd, handle).join()).toBe(table.join());
          const twin = choices.find((other) => other.table.every((value, row) => value === table[row]));
          expect(handle).toBe(twin?.handle ?? handle);
          pool.push({ handle, table });
        } catch (error) {
          if (!(error instanceof NodeLimitError)) throw error;
          seen.limits++;
        }
        const after = bdd.statistics();
        if (after.capacity > before.capacity) seen.growths++;
        seen.unaskedCollections += after.collections - before.collections;
        seen.unaskedSiftings += after.siftings - before.siftings;
      };
      for (const call of calls) {
        if (call.name === "release")
          bdd.release(...pool.splice(call.operands[0] % (pool.length + 1), 1).map((f) => f.handle));
        else if (call.name === "collect") bdd.collect();
        else if (call.name === "sift") {
          bdd.collect();
          const before = bdd.statistics().nodes;
          bdd.sift();
          expect(bdd.statistics().nodes).toBeLessThanOrEqual(before);
          if (bdd.statistics().nodes < before) seen.reorderings++;
          expectIntact();
        } else build(call);
      }
      bdd.collect();
      expectIntact();
    },
  );
  fc.assert(property, { numRuns: 150 });
  for (const [event, times] of Object.entries(seen)) expect(times, event).toBeGreaterThan(0);
});
