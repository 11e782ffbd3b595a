import type { Variations } from "../../core/variations.ts";
import { type CustomMemoryInstance, type Fault, waysOf } from "./instance.ts";
import { parseTerm, type Term } from "./terms.ts";

function cellAt({ address }: CustomMemoryInstance, index: number): Fault {
  let rest = index;
  const values = address.toReversed().map(({ size }) => {
    const value = rest % size;
    rest = Math.floor(rest / size);
    return value;
  });
  return values.reverse();
}

function termsIn(texts: readonly string[], { address }: CustomMemoryInstance): Term[] {
  return texts.map((text) => parseTerm(text, address)).filter((term) => typeof term !== "string");
}

/**
 * Values without a fault go, where the field's terms cannot tell. A field with a term such as `row/4` only loses its end.
 * One keeps its size if a fault spans it or a dead spare names it.
 */
function cropped(instance: CustomMemoryInstance): CustomMemoryInstance {
  const { address, spares, ecc, deadSpares = [], faults } = instance;
  const texts = [ecc?.word ?? [], ...spares.flatMap((spare) => [spare.per ?? [], ...waysOf(spare)])].flat();
  const grouping = termsIn(texts, instance).filter(({ divisor, modulus }) => divisor > 1 || modulus > 0);
  const dead = termsIn(
    deadSpares.flatMap(({ at }) => Object.keys(at)),
    instance,
  );
  const fields = address.map(({ size }, field) => {
    const values = faults.map((fault) => fault[field]);
    const used = [...new Set(values)]
      .filter((value) => value !== null)
      .sort((first, second) => first - second);
    if (values.includes(null) || dead.some((term) => term.field === field)) return { size, values };
    if (grouping.some((term) => term.field === field)) return { size: (used.at(-1) ?? 0) + 1, values };
    return { size: Math.max(1, used.length), values: values.map((value) => used.indexOf(value ?? 0)) };
  });
  return {
    ...instance,
    address: address.map(({ name }, field) => ({ name, size: fields[field].size })),
    faults: faults.map((_, place) => fields.map(({ values }) => values[place])),
  };
}

export const customMemoryVariations: Variations<CustomMemoryInstance, Fault> = {
  faults: ({ faults }) => faults,
  withFaults: (instance, faults) => ({ ...instance, faults }),
  sites: (instance) => ({
    count: Math.min(
      Number.MAX_SAFE_INTEGER,
      instance.address.reduce((product, { size }) => product * size, 1),
    ),
    at: (index: number): Fault => cellAt(instance, index),
  }),
  spares: ({ spares }) => spares.map(({ name, count }) => ({ name, count, most: Infinity })),
  withSpares: (instance, counts) => ({
    ...instance,
    spares: instance.spares.map((spare, kind) => ({ ...spare, count: counts[kind] })),
  }),
  cropped,
};
