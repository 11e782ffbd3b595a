/** Custom memories by the letter of their specification: every cell is listed, and no code of the product helps. */
import { combinations, drawn, times } from "./drawn.ts";

const parsed = new Map();

export function termAt({ address }, term: string, cell: number[]): number {
  if (!parsed.has(term)) parsed.set(term, term.split(/([/%])/));
  const [name, sign, number] = parsed.get(term);
  const value = cell[address.findIndex((field) => field.name === name)];
  if (!sign) return value;
  return sign === "/" ? Math.floor(value / Number(number)) : value % Number(number);
}

export const placeOf = (memory, terms: string[], cell: number[]) =>
  Object.fromEntries(terms.map((term) => [term, termAt(memory, term, cell)]));
const keyOf = (at) => String(Object.entries(at).sort());
const waysOf = ({ replaces }) => (Array.isArray(replaces[0]) ? replaces : [replaces]);

export function cellsOf({ address }, fault = address.map(() => null)): number[][] {
  const values = address.map(({ size }, field) =>
    fault[field] === null ? times(size, (value) => value) : [fault[field]],
  );
  return [...combinations(values)];
}

/** The cells, grouped by their values of the terms. */
export function unitsOf(memory, terms: string[], cells = cellsOf(memory)): number[][][] {
  const units = new Map();
  for (const cell of cells) {
    const key = String(terms.map((term) => termAt(memory, term, cell)));
    if (!units.has(key)) units.set(key, []);
    units.get(key).push(cell);
  }
  return [...units.values()];
}

export function straddles(memory, way: string[], term: string): boolean {
  const isSplit = (unit) => unit.some((cell) => termAt(memory, term, cell) !== termAt(memory, term, unit[0]));
  return unitsOf(memory, way).some(isSplit);
}

/** Every repair that could be made, the spares in each pool, and the faulty cells of each word. */
export function expand(memory) {
  const everyCell = cellsOf(memory);
  const pools = new Map();
  const options = new Map();
  for (const spare of memory.spares)
    for (const way of waysOf(spare))
      for (const unit of unitsOf(memory, way, everyCell)) {
        const repair = { spare: spare.name, at: placeOf(memory, way, unit[0]) };
        const pool = `${spare.name} ${keyOf(placeOf(memory, spare.per ?? [], unit[0]))}`;
        const cells = new Set(unit.map(String));
        pools.set(pool, spare.count);
        options.set(`${spare.name} ${keyOf(repair.at)}`, { repair, pool, cells, cost: spare.cost ?? 1 });
      }
  for (const { spare, at } of memory.deadSpares ?? [])
    pools.set(`${spare} ${keyOf(at)}`, Math.max(0, pools.get(`${spare} ${keyOf(at)}`) - 1));
  const { word = memory.address.map(({ name }) => name), corrects = 0 } = memory.ecc ?? {};
  const faulty = memory.faults.flatMap((fault) => cellsOf(memory, fault));
  const words = unitsOf(memory, word, faulty).map((cells) => [...new Set(cells.map(String))]);
  return { options, pools, words, corrects };
}

const leftBy = (chosen, word) => word.filter((cell) => !chosen.some(({ cells }) => cells.has(cell)));

/** The cost of some repairs, or null if they break a rule. */
export function judgeByCells({ options, pools, words, corrects }, repairs): number | null {
  const chosen = repairs.map(({ spare, at }) => options.get(`${spare} ${keyOf(at)}`));
  const isLegal =
    !chosen.includes(undefined) &&
    new Set(chosen).size === chosen.length &&
    chosen.every(({ pool }) => chosen.filter((other) => other.pool === pool).length <= pools.get(pool)) &&
    words.every((word) => leftBy(chosen, word).length <= corrects);
  return isLegal ? chosen.reduce((total, { cost }) => total + cost, 0) : null;
}

/**
 * Of any `corrects + 1` cells of a word, one must be replaced. This tries each repair that would do it,
 * and gives undefined if that takes more steps than allowed.
 */
export function bruteForceCustom(memory, mostSteps = Infinity): number | null | undefined {
  let steps = 0;
  const { options, pools, words, corrects } = expand(memory);
  let best = null;
  const search = (left, allowed, spent) => {
    if ((best !== null && spent >= best) || ++steps > mostSteps) return;
    if (left.length === 0) {
      best = spent;
      return;
    }
    const choices = left
      .map((word) => word.slice(0, corrects + 1))
      .map((some) =>
        allowed.filter(({ cells, pool }) => pools.get(pool) > 0 && some.some((cell) => cells.has(cell))),
      )
      .reduce((fewest, each) => (each.length < fewest.length ? each : fewest));
    for (const [place, choice] of choices.entries()) {
      const tried = choices.slice(0, place + 1);
      pools.set(choice.pool, pools.get(choice.pool) - 1);
      search(
        left.map((word) => leftBy([choice], word)).filter((word) => word.length > corrects),
        allowed.filter((option) => !tried.includes(option)),
        spent + choice.cost,
      );
      pools.set(choice.pool, pools.get(choice.pool) + 1);
    }
  };
  search(
    words.filter((word) => word.length > corrects),
    [...options.values()],
    0,
  );
  return steps > mostSteps ? undefined : best;
}

/** For each field: nothing, the field itself, or one to three quotients and remainders. */
export function randomTerms(random, address): string[] {
  const terms = address.flatMap(({ name, size }) => {
    if (random.chance(0.35)) return [];
    if (random.chance(0.45)) return [name];
    const number = () => 1 + random.below(random.chance(0.5) ? size + 1 : Math.min(size, 6));
    return times(
      random.chance(0.6) ? 1 : 2 + random.below(2),
      () => `${name}${"/%"[random.below(2)]}${number()}`,
    );
  });
  const distinct = [...new Set<string>(terms)];
  return random.chance(0.5) ? distinct : distinct.reverse();
}

/** A memory whose fields have these sizes. */
export function randomMemory(random, sizes: number[]) {
  const address = sizes.map((size, field) => ({ name: ["bank", "row", "column", "bit"][field], size }));
  const anyCell = () => sizes.map((size) => random.below(size));
  const spares = times(random.chance(0.03) ? 0 : 1 + random.below(3), (kind) => {
    const ways = times(random.chance(0.7) ? 1 : 2, () => randomTerms(random, address));
    const per = [
      ...new Set([...randomTerms(random, address), ...ways[0].filter(() => random.chance(0.3))]),
    ].filter((term) => !ways.some((way) => straddles({ address }, way, term)));
    return {
      name: `spare${kind}`,
      count: random.below(4),
      replaces: ways.length === 1 && random.chance(0.8) ? ways[0] : ways,
      ...(random.chance(0.7) && { per }),
      ...(random.chance(0.6) && { cost: random.below(5) }),
    };
  });
  const deadSpares = times(spares.length > 0 ? random.below(3) : 0, () => {
    const { name, per = [] } = spares[random.below(spares.length)];
    return { spare: name, at: placeOf({ address }, per, anyCell()) };
  });
  const wholeness = [0, 0.15, 0.4][random.below(3)];
  const faults = times(random.below(8), () =>
    anyCell().map((value) => (random.chance(wholeness) ? null : value)),
  );
  return {
    problem: "custom-memory",
    address,
    spares,
    ...(random.chance(0.5) && { ecc: { word: randomTerms(random, address), corrects: random.below(4) } }),
    ...(random.chance(0.4) && { deadSpares }),
    faults: [...new Map(faults.map((fault) => [String(fault), fault])).values()],
  };
}

export const smallSizes = (random) =>
  [[12], [6, 7], [6, 7], [3, 4, 5], [3, 4, 5], [2, 2, 3, 3]][random.below(6)].map(
    (most) => 1 + random.below(most),
  );

/** One field is long, so that counting the spares settles what they can do for a whole line. */
export function longSizes(random) {
  const sizes = times(1 + random.below(3), () => 1 + random.below(3));
  return sizes.with(random.below(sizes.length), 10 + random.below(51));
}

export const customInstances = drawn((random) => randomMemory(random, smallSizes(random)));
