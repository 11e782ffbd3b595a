import type { Variations } from "../../core/variations.ts";
import type { CustomMemoryInstance, Fault } from "./instance.ts";

function cellAt({ address }: CustomMemoryInstance, index: number): Fault {
  let rest = index;
  const values = address.toReversed().map(({ size }) => {
    const value = rest % size;
    rest = Math.floor(rest / size);
    return value;
  });
  return values.reverse();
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
};
