/**
 * The rules of a custom memory, read from the instance's own text. A whole line is judged at a few of its cells:
 * between two values at which a repair or a fault begins or ends, a field's values differ only in their remainders.
 */
import type { Verdict } from "../../core/problem.ts";
import { indexBelow, judge, listAt, reject } from "../rules.ts";
import { type CustomMemoryInstance, type Fault, type SpareDescription, waysOf } from "./instance.ts";

interface Rule {
  readonly text: string;
  readonly field: number;
  readonly isRemainder: boolean;
  readonly number: number;
}

/** The values of one field from `start` up to `end` that leave the remainder of `start` by `step`. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly step: number;
}

/** The replaced units of one list of terms, by their values. */
interface Replaced {
  readonly rules: readonly Rule[];
  readonly units: Map<string, readonly number[]>;
}

const apply = ({ isRemainder, number }: Rule, value: number): number =>
  isRemainder ? value % number : Math.floor(value / number);
const euclid = (one: number, other: number): number => (other === 0 ? one : euclid(other, one % other));

/** The least common multiple, or `most` if that is less. */
function commonPeriod(numbers: readonly number[], most: number): number {
  return numbers.reduce((period, number) => Math.min(most, (period / euclid(period, number)) * number), 1);
}

class Judge {
  private readonly parsed = new Map<readonly string[], Rule[]>();
  private readonly replaced = new Map<readonly string[], Replaced>();

  constructor(private readonly instance: CustomMemoryInstance) {}

  rulesOf(texts: readonly string[]): Rule[] {
    const rules =
      this.parsed.get(texts) ??
      texts.map((text) => {
        const [name, number = "1"] = text.split(/[/%]/);
        const field = this.instance.address.findIndex((each) => each.name === name.trim());
        return { text, field, isRemainder: text.includes("%"), number: Number(number) };
      });
    this.parsed.set(texts, rules);
    return rules;
  }

  /** Takes note of the unit, and gives a cell of it. */
  replace(spare: SpareDescription, at: unknown): number[] {
    const given = typeof at === "object" && at !== null && !Array.isArray(at) ? Object.keys(at) : undefined;
    const way =
      waysOf(spare).find(
        (texts) => texts.length === given?.length && texts.every((text) => given.includes(text)),
      ) ?? reject(`${JSON.stringify(at)} does not name a unit that "${spare.name}" replaces`);
    const rules = this.rulesOf(way);
    const values = rules.map(({ text }) => indexBelow(Reflect.get(at as object, text), 2 ** 31, text));
    const cell = this.instance.address.map(({ size }, field) => {
      let [start, end, step] = [0, size, 1];
      for (const [place, rule] of rules.entries()) {
        if (rule.field !== field || rule.isRemainder) continue;
        start = Math.max(start, values[place] * rule.number);
        end = Math.min(end, (values[place] + 1) * rule.number);
      }
      for (const [place, rule] of rules.entries()) {
        if (rule.field !== field || !rule.isRemainder) continue;
        if (step === 1) start += (((values[place] - start) % rule.number) + rule.number) % rule.number;
        for (
          let tries = 0;
          tries < rule.number && start < end && apply(rule, start) !== values[place];
          tries++
        )
          start += step;
        if (apply(rule, start) !== values[place]) end = 0;
        step = commonPeriod([step, rule.number], size);
      }
      return start < end ? start : reject(`there is no unit ${JSON.stringify(at)}`);
    });
    const replaced = this.replaced.get(way) ?? { rules, units: new Map() };
    this.replaced.set(way, replaced);
    if (replaced.units.has(values.join())) reject(`"${spare.name}" is listed twice at ${JSON.stringify(at)}`);
    replaced.units.set(values.join(), values);
    return cell;
  }

  /** Whether one repair holds all of the fault. */
  isReplaced(fault: Fault): boolean {
    for (const { rules, units } of this.replaced.values()) if (units.has(keyAt(rules, fault))) return true;
    return false;
  }

  /** The values of a field at which one of these faults, or a repair that meets one, begins or ends. */
  private edges(field: number, faults: readonly Fault[]): { edges: number[]; period: number } {
    const { size } = this.instance.address[field];
    const edges = faults.flatMap((fault) => (fault[field] === null ? [] : [fault[field], fault[field] + 1]));
    const moduli: number[] = [];
    for (const { rules, units } of this.replaced.values())
      for (const values of units.values()) {
        const meets = (fault: Fault): boolean =>
          rules.every(
            (rule, place) =>
              fault[rule.field] === null || apply(rule, fault[rule.field] as number) === values[place],
          );
        if (!faults.some(meets)) continue;
        for (const [place, { field: own, isRemainder, number }] of rules.entries()) {
          if (own !== field) continue;
          if (isRemainder) moduli.push(number);
          else edges.push(values[place] * number, (values[place] + 1) * number);
        }
      }
    const sorted = [...new Set([0, size, ...edges])]
      .filter((edge) => edge <= size)
      .sort((one, other) => one - other);
    return { edges: sorted, period: commonPeriod(moduli, size) };
  }

  /** A field's values in the word that has this one. */
  private stretchAround(value: number, field: number, word: readonly Rule[]): Stretch {
    const { size } = this.instance.address[field];
    const own = word.filter((rule) => rule.field === field);
    const step = commonPeriod(
      own.flatMap((rule) => (rule.isRemainder ? rule.number : [])),
      size,
    );
    const blocks = own.filter((rule) => !rule.isRemainder).map((rule) => [apply(rule, value), rule.number]);
    const start = Math.max(0, ...blocks.map(([block, length]) => block * length));
    const end = Math.min(size, ...blocks.map(([block, length]) => (block + 1) * length));
    return { start: start + ((value - start) % step), end, step };
  }

  /** Cells of a line such that each word of the line looks like the word of one of them. */
  typicalCells(line: Fault, lines: readonly Fault[], word: readonly Rule[]): number[][] {
    const choices = line.map((value, field) => {
      if (value !== null) return [value];
      const { edges, period } = this.edges(field, lines);
      const own = word.filter((rule) => rule.field === field);
      const size = edges[edges.length - 1];
      const cycle = commonPeriod([period, ...own.map(({ number }) => number)], size);
      const unsplit = own.filter((rule) => !rule.isRemainder);
      const values = new Set<number>();
      for (const [place, edge] of edges.entries()) {
        let block = this.stretchAround(Math.min(edge, size - 1), field, unsplit);
        const last = Math.min(edges[place + 1] ?? size, block.end + cycle);
        for (; ; block = this.stretchAround(block.end, field, unsplit)) {
          const end = Math.min(block.end, block.start + this.stretchAround(block.start, field, own).step);
          for (let each = block.start; each < end; each++) values.add(each);
          if (block.end >= last) break;
        }
      }
      return [...values];
    });
    return product(choices);
  }

  /** How many cells of these faults, in the word of `cell`, no repair holds. */
  leftInWord(cell: readonly number[], faults: readonly Fault[], word: readonly Rule[]): number {
    const classes = cell.map((value, field) => {
      const { start, end, step } = this.stretchAround(value, field, word);
      if (start + step >= end) return new Map([[start, 1]]);
      const { edges, period } = this.edges(field, faults);
      const cycle = commonPeriod([period, step], end);
      const counts = new Map<number, number>();
      for (let place = 1; place < edges.length; place++) {
        const from = start + step * Math.ceil(Math.max(0, edges[place - 1] - start) / step);
        const to = Math.min(end, edges[place]);
        for (let each = from; each < Math.min(to, from + cycle); each += step)
          counts.set(each, Math.ceil((to - each) / cycle));
      }
      return counts;
    });
    const left = new Map<string, number>();
    for (const fault of faults)
      for (const each of product(
        fault.map((value, field) => (value === null ? [...classes[field].keys()] : [value])),
      ))
        if (!this.isReplaced(each))
          left.set(
            each.join(),
            each.reduce((count, value, field) => count * (classes[field].get(value) ?? 1), 1),
          );
    return [...left.values()].reduce((total, count) => total + count, 0);
  }
}

/** A field without a value gives a key that no unit has. */
function keyAt(rules: readonly Rule[], fault: Fault): string {
  let key = "";
  for (const rule of rules) {
    const value = fault[rule.field];
    key += `${key === "" ? "" : ","}${value === null ? "*" : apply(rule, value)}`;
  }
  return key;
}

function product(choices: readonly (readonly number[])[]): number[][] {
  return choices.reduce<number[][]>(
    (starts, values) => starts.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
}

function spendSpares(instance: CustomMemoryInstance, solution: unknown, rules: Judge): number {
  const used = new Map<string, number>();
  const take = (pool: string): number => used.set(pool, (used.get(pool) ?? 0) + 1).get(pool) ?? 0;
  for (const { spare, at } of instance.deadSpares ?? []) {
    const kind = instance.spares.findIndex(({ name }) => name === spare);
    take(`${kind}:${(instance.spares[kind].per ?? []).map((text) => at[text]).join()}`);
  }
  let total = 0;
  for (const repair of listAt(solution, "repairs")) {
    const { spare: name, at } = (repair ?? {}) as Record<string, unknown>;
    const kind = instance.spares.findIndex((each) => each.name === name);
    const spare = instance.spares[kind] ?? reject(`there is no spare ${JSON.stringify(name)}`);
    const cell = rules.replace(spare, at);
    if (take(`${kind}:${spare.per ? keyAt(rules.rulesOf(spare.per), cell) : ""}`) > spare.count)
      reject(`it uses more "${spare.name}" than the pool of ${JSON.stringify(at)} has`);
    total += spare.cost ?? 1;
  }
  return total;
}

export function checkCustomMemory(instance: CustomMemoryInstance, solution: unknown): Verdict {
  return judge(() => {
    const rules = new Judge(instance);
    const total = spendSpares(instance, solution, rules);
    const left = instance.faults.filter((fault) => !rules.isReplaced(fault));
    if (left.length === 0) return total;
    const { word: texts = instance.address.map(({ name }) => name), corrects = 0 } = instance.ecc ?? {};
    const word = rules.rulesOf(texts);
    const lines = left.filter((fault) => fault.includes(null));
    const words = new Map<string, { cell: readonly number[]; singles: Fault[] }>();
    const wordOf = (cell: readonly number[]): Fault[] => {
      const key = keyAt(word, cell);
      return (words.get(key) ?? words.set(key, { cell, singles: [] }).get(key))?.singles ?? [];
    };
    for (const fault of left) if (!fault.includes(null)) wordOf(fault as number[]).push(fault);
    const meet = (one: Fault, other: Fault): boolean =>
      word.every(
        (rule) =>
          one[rule.field] === null ||
          other[rule.field] === null ||
          apply(rule, one[rule.field] as number) === apply(rule, other[rule.field] as number),
      );
    for (const line of lines)
      for (const cell of rules.typicalCells(
        line,
        lines.filter((other) => meet(line, other)),
        word,
      ))
        wordOf(cell);
    for (const { cell, singles } of words.values()) {
      const meeting = lines.filter((line) => meet(line, cell));
      if (meeting.length === 0 && singles.length <= corrects) continue;
      const count = rules.leftInWord(cell, [...singles, ...meeting], word);
      if (count <= corrects) continue;
      const place = `[${cell.join(", ")}]`;
      reject(
        instance.ecc
          ? `the word of cell ${place} keeps ${count} faults, and the ECC corrects ${corrects}`
          : `fault ${place} is not covered`,
      );
    }
    return total;
  });
}
