import { listedSites, type Variations } from "../../core/variations.ts";
import type { BlockCoverInstance } from "./instance.ts";

function withoutIdle(instance: BlockCoverInstance): BlockCoverInstance {
  const faulty = new Set(instance.faults.flat());
  const blocks = instance.blocks.filter(({ name }) => faulty.has(name));
  const drawnOn = new Set(blocks.map(({ pool }) => pool));
  return { ...instance, blocks, pools: instance.pools.filter(({ name }) => drawnOn.has(name)) };
}

/** The instance says nothing of cells without faults, so its own faults are the only sites. */
export const blockCoverVariations: Variations<BlockCoverInstance, readonly string[]> = {
  faults: ({ faults }) => faults,
  withFaults: (instance, faults) => ({ ...instance, faults }),
  sites: ({ faults }) => listedSites(faults),
  spares: ({ pools }) => pools.map(({ name, size }) => ({ name, count: size, most: Infinity })),
  withSpares: (instance, counts) => ({
    ...instance,
    pools: instance.pools.map(({ name }, pool) => ({ name, size: counts[pool] })),
  }),
  withoutIdle,
  cropped: withoutIdle,
};
