/** A legal fuse list read back into regions of the memory, for those who show it. */
import { checkCustomMemory } from "./check.ts";
import type { CustomMemoryInstance, Fault, FuseList, SpareAt } from "./instance.ts";
import { layoutOf, type Way } from "./layout.ts";
import { type Region, termAt, unitAt } from "./terms.ts";

export interface Fuse extends SpareAt {
  readonly way: Way;
  readonly region: Region;
}

export function fusesOf(instance: CustomMemoryInstance, list: FuseList | null): Fuse[] {
  const { kinds, address } = layoutOf(instance);
  return (list?.repairs ?? []).flatMap(({ spare, at }) => {
    const way = kinds
      .find(({ name }) => name === spare)
      ?.ways.find(
        ({ terms }) =>
          terms.length === Object.keys(at).length && terms.every(({ text }) => Object.hasOwn(at, text)),
      );
    const region =
      way &&
      unitAt(
        way.terms.map(({ text }) => at[text]),
        way.terms,
        address,
      );
    return region ? [{ spare, at, way, region }] : [];
  });
}

/** The faults of which some cell stays unreplaced. */
export function leftToEcc(instance: CustomMemoryInstance, list: FuseList | null): Fault[] {
  if (!instance.ecc || !list) return [];
  const keyOf = ({ terms }: Way, fault: Fault): string =>
    terms.map((term) => (fault[term.field] === null ? "*" : termAt(term, fault[term.field] ?? 0))).join();
  const replaced = new Map<Way, Set<string>>();
  for (const { way, at } of fusesOf(instance, list))
    replaced.set(
      way,
      (replaced.get(way) ?? new Set<string>()).add(way.terms.map(({ text }) => at[text]).join()),
    );
  const ways = [...replaced];
  // Several spares may share a line between them.
  const isPiecedTogether = (line: Fault): boolean =>
    checkCustomMemory({ ...instance, ecc: undefined, faults: [line] }, list).legal;
  return instance.faults
    .filter((fault) => !ways.some(([way, keys]) => keys.has(keyOf(way, fault))))
    .filter((fault) => !(fault.includes(null) && isPiecedTogether(fault)));
}
