import { Picture } from "../../core/picture.ts";
import type { BlockCoverInstance, BlockRepair } from "./instance.ts";

const MOST_SHOWN = 80;
const LONGEST_NAME = 30;
const CELL = 12;

/** A row for each block, with a mark for each fault that it holds. */
export function blockCoverPicture(instance: BlockCoverInstance, repair: BlockRepair | null): Picture {
  const [blocks, faults] = [instance.blocks.slice(0, MOST_SHOWN), instance.faults.slice(0, MOST_SHOWN)];
  const isCut = instance.blocks.length > MOST_SHOWN || instance.faults.length > MOST_SHOWN;
  const picture = new Picture(
    { fault: "fault in this block", replacedRow: "replaced block" },
    isCut ? `Only the first ${MOST_SHOWN} blocks and faults are shown.` : "A column for each fault.",
  );
  const margin = 8 + 6 * Math.min(LONGEST_NAME, Math.max(0, ...blocks.map(({ name }) => name.length)));
  for (const [row, { name }] of blocks.entries()) {
    picture.label(name.slice(0, LONGEST_NAME), [margin - 4, (row + 0.5) * CELL], "end");
    picture.box(
      repair?.blocks.includes(name) ? "replacedRow" : "element",
      [margin, row * CELL],
      Math.max(1, faults.length) * CELL,
      CELL - 1,
    );
    for (const [column, names] of faults.entries())
      if (names.includes(name))
        picture.square("fault", [margin + (column + 0.5) * CELL, (row + 0.5) * CELL - 0.5], 7);
  }
  return picture;
}
