import * as z from "zod";
import type { Instance } from "../../core/problem.ts";
import {
  type Cell,
  cells,
  commonFields,
  requireInside,
  size,
  wholeNumber,
  withDistinctFaults,
} from "../fields.ts";

export interface SharedSparesInstance extends Instance {
  readonly problem: "shared-spares";
  readonly rows: number;
  readonly columns: number;
  /** A grid of equal blocks: how many down, and how many across. Lines are cut at their borders. */
  readonly blocks: readonly [down: number, across: number];
  /** The row segments that each block column has. */
  readonly spareRows: number;
  /** The column segments that each block row has. */
  readonly spareColumns: number;
  /** In the order in which the test found them. */
  readonly faults: readonly Cell[];
}

/** The segments to replace. */
export interface SegmentRepair {
  readonly rows: readonly (readonly [row: number, blockColumn: number])[];
  readonly columns: readonly (readonly [column: number, blockRow: number])[];
}

/** The height and width of one block. */
export function blockSize({ rows, columns, blocks }: SharedSparesInstance): [number, number] {
  return [rows / blocks[0], columns / blocks[1]];
}

/** Why these lines cannot be cut into that many equal blocks, if they cannot. */
export function unevenBlocks(lines: number, blocks: number, noun: string): string | undefined {
  return lines % blocks === 0 ? undefined : `${lines} ${noun} do not divide into ${blocks} equal blocks`;
}

export const sharedSparesSchema: z.ZodType<SharedSparesInstance> = z.lazy(() =>
  z
    .strictObject({
      ...commonFields("shared-spares"),
      rows: size,
      columns: size,
      blocks: z.tuple([size, size]),
      spareRows: wholeNumber,
      spareColumns: wholeNumber,
      faults: cells,
    })
    .superRefine((instance, context) => {
      for (const [axis, noun] of (["rows", "columns"] as const).entries()) {
        const message = unevenBlocks(instance[noun], instance.blocks[axis], noun);
        if (message) context.addIssue({ code: "custom", path: ["blocks", axis], message });
      }
      requireInside(context, ["faults"], instance.faults, instance);
    })
    .transform(withDistinctFaults),
);
