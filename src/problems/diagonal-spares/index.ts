import { backendMethods } from "../../backends/index.ts";
import type { Problem } from "../../core/problem.ts";
import { checkDiagonal } from "./check.ts";
import { describeDiagonal, describeDiagonalRepair, diagonalPicture, drawDiagonal } from "./describe.ts";
import { diagonalUniform } from "./generators.ts";
import { type DiagonalInstance, type DiagonalRepair, diagonalSchema } from "./instance.ts";
import { auto } from "./methods/auto.ts";
import { mdr } from "./methods/mdr.ts";
import { compensationGraph, encodeDiagonal } from "./options.ts";
import { diagonalVariations } from "./variations.ts";

export const diagonalSpares: Problem<DiagonalInstance, DiagonalRepair> = {
  name: "diagonal-spares",
  summary:
    "Replace each faulty processor by the spare in its row or its column, on a diagonal that may move.",
  sense: "minimise",
  objective: "total distance to the spares",
  schema: diagonalSchema,
  methods: [auto, ...backendMethods(encodeDiagonal), mdr],
  generators: [diagonalUniform],
  smallArrays: "diagonal-uniform:size=4,rate=0.15",
  variations: diagonalVariations,
  check: checkDiagonal,
  encode: encodeDiagonal,
  toGraph: compensationGraph,
  fromGrids: ({ rows, columns, arrays }) => ({
    instances: arrays.map((faults) => ({ size: Math.max(rows, columns), faults })),
    remark: `taken as a square of side ${Math.max(rows, columns)}, with healthy spares`,
  }),
  describeInstance: describeDiagonal,
  describeSolution: describeDiagonalRepair,
  draw: diagonalPicture,
  drawText: drawDiagonal,
};
