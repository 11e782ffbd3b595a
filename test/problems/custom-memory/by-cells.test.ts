import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { customMemory } from "../../../src/problems/custom-memory/index.ts";
import { parseTerm, unitAt, variesWithin } from "../../../src/problems/custom-memory/terms.ts";
import {
  bruteForceCustom,
  cellsOf,
  expand,
  judgeByCells,
  longSizes,
  randomMemory,
  smallSizes,
  straddles,
  termAt,
} from "../../support/custom-memory.ts";
import { drawn, times } from "../../support/drawn.ts";
import { checkedSolver, exactly } from "../../support/methods.ts";

/** `RUNS=50000` makes a long hunt of these tests. */
const RUNS = Number(process.env.RUNS ?? 150);
const randoms = (count = RUNS) =>
  fc.sample(
    drawn((random) => random),
    count,
  );

/** Repairs of faulty cells, one by one until none is left, so that the last lists lie on both sides of legal. */
function* growingRepairs(random, { options, words, corrects }) {
  const chosen = [];
  for (let tries = 0; tries < 12; tries++) {
    yield chosen.map(({ repair }) => repair);
    const left = words
      .map((word) => word.filter((cell) => !chosen.some(({ cells }) => cells.has(cell))))
      .flatMap((word) => (word.length > corrects ? word : []));
    const cell = left[random.below(Math.max(1, left.length))];
    const useful = [...options.values()].filter(({ cells }) => cells.has(cell) || random.chance(0.01));
    if (useful.length === 0) break;
    chosen.push(useful[random.below(useful.length)]);
  }
  for (const place of chosen.keys()) {
    const { spare, at } = chosen[place].repair;
    const others = chosen.toSpliced(place, 1).map(({ repair }) => repair);
    const moved = Object.entries(at).map(([term, value]) => [term, value + random.below(3) - 1]);
    yield others;
    yield [...others, { spare, at: Object.fromEntries(moved) }];
  }
}

describe.each([
  { fields: "short", sizes: smallSizes },
  { fields: "long", sizes: longSizes },
])("with $fields fields", ({ sizes }) => {
  test("the check agrees with a judge of every cell", () => {
    const verdicts = { legal: 0, illegal: 0 };
    for (const random of randoms()) {
      const memory = randomMemory(random, sizes(random));
      if (random.chance(0.6)) for (const spare of memory.spares) spare.count += 9;
      if (memory.ecc && random.chance(0.3)) memory.ecc.corrects = random.below(40);
      const cells = expand(memory);
      for (const repairs of growingRepairs(random, cells)) {
        const { legal, objective = null } = customMemory.check(memory, { repairs });
        if (objective !== judgeByCells(cells, repairs))
          expect.fail(JSON.stringify({ memory, repairs, legal }));
        verdicts[legal ? "legal" : "illegal"]++;
      }
    }
    expect(Math.min(verdicts.legal, verdicts.illegal)).toBeGreaterThan(RUNS / 2);
  });

  test("the optimum is that of a search over every cell", async () => {
    const solve = await checkedSolver(customMemory, "auto");
    let compared = 0;
    for (const random of randoms()) {
      const memory = randomMemory(random, sizes(random));
      const optimum = bruteForceCustom(memory, 300);
      if (optimum === undefined) continue;
      compared++;
      expect(await solve(customMemory.schema.parse(memory)), JSON.stringify(memory)).toMatchObject(
        exactly(optimum),
      );
    }
    expect(compared).toBeGreaterThan(0.85 * RUNS);
  });
});

test("straddling and the unit that some values name agree with enumeration", () => {
  for (const random of randoms(5 * RUNS)) {
    const size = 1 + random.below(70);
    const address = [{ name: "row", size }];
    const anyTerm = () => `row${"/%"[random.below(2)]}${1 + random.below(random.chance(0.7) ? 9 : size + 2)}`;
    const [per, texts] = [anyTerm(), times(random.below(4), anyTerm)];
    const terms = texts.map((text) => parseTerm(text, address));
    const some = [random.below(size)];
    const values = texts.map((text) =>
      termAt({ address }, text, random.chance(0.8) ? some : [random.below(size + 9)]),
    );
    const [unit] = unitAt(values, terms, address) ?? [];
    expect(
      [
        variesWithin(parseTerm(per, address), terms, address),
        unit && times(unit.count, (place) => [unit.first + place * unit.step]),
      ],
      JSON.stringify({ size, per, texts, values }),
    ).toEqual([
      straddles({ address }, texts, per),
      [
        cellsOf({ address }).filter((cell) =>
          texts.every((text, place) => termAt({ address }, text, cell) === values[place]),
        ),
      ].find((cells) => cells.length > 0),
    ]);
  }
});
