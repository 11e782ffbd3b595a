import { type Generator, preset } from "../../core/generator.ts";
import { InputError } from "../../core/input-error.ts";
import { type Settings, wholeParameter } from "../../core/settings.ts";
import { bloughSource, clusteredFaults, type Grid, gridParameters, uniformFaults } from "../fault-models.ts";
import { type Cell, LARGEST_SIZE } from "../fields.ts";
import { type GridShape, gridGenerator, spareParameters, sparesOf } from "../grid-generator.ts";
import { type SharedSparesInstance, unevenBlocks } from "./instance.ts";

const blockGrid: GridShape<SharedSparesInstance> = {
  parameters: {
    ...gridParameters(1024, 1024),
    blocksDown: wholeParameter("Block rows.", 2, 1, LARGEST_SIZE),
    blocksAcross: wholeParameter("Block columns.", 2, 1, LARGEST_SIZE),
    ...spareParameters(15, " in each pool of segments"),
  },
  prepare({ rows, columns }: Grid, settings: Settings): (faults: Cell[]) => SharedSparesInstance {
    const blocks = [Number(settings.blocksDown), Number(settings.blocksAcross)] as const;
    const cause = unevenBlocks(rows, blocks[0], "rows") ?? unevenBlocks(columns, blocks[1], "columns");
    if (cause) throw new InputError(`${cause}.`);
    const spares = sparesOf(settings);
    return (faults: Cell[]): SharedSparesInstance => ({
      problem: "shared-spares",
      rows,
      columns,
      blocks,
      ...spares,
      faults,
    });
  },
};

const uniformAbout = {
  name: "shared-uniform",
  summary: "A fixed number of faults, anywhere in a grid of blocks.",
};
const bloughAbout = {
  name: "shared-blough",
  summary: "Square clusters of faults in a grid of blocks.",
  ...bloughSource,
};

export const sharedSparesGenerators: readonly Generator<SharedSparesInstance>[] = [
  preset(gridGenerator(uniformAbout, blockGrid, uniformFaults), uniformAbout, { faults: 55 }),
  gridGenerator(bloughAbout, blockGrid, clusteredFaults),
];
