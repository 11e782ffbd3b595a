import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readStudy, writeStudy } from "../../src/store/stored-yield.ts";
import { studyOf } from "../../src/yield/study.ts";
import { emptyTally } from "../../src/yield/tally.ts";

const stratum = (first, weight, beyond, samples, lost, isSure = false) => {
  const working = samples - lost;
  const [faulty, repaired] = first > 0 ? [samples, working] : [0, 0];
  return { first, weight, beyond, isSure, tally: { ...emptyTally(), samples, working, faulty, repaired } };
};

/** One die in a thousand has faults, and `lost` of 100,000 of those fail. Any other count cannot occur. */
const measured = (spareRows, method, lost) => ({
  point: { spareRows },
  method,
  strata: [stratum(0, 0.999, 0.001, 32, 0, true), stratum(1, 0.001, 0, 100_000, lost)],
  area: 64 * spareRows,
  arrayArea: 4096,
});

const designer = (measurements, subject = {}) =>
  studyOf({
    subject: {
      format: 1,
      problem: "memory-repair",
      population: "poisson",
      seed: 1,
      precision: 0.1,
      perChip: 1000,
      spareDefects: false,
      ranking: { designKeys: ["spareRows"], isPriced: true },
      ...subject,
    },
    target: 0.99,
    measurements,
  });

const GRID = [
  [1, 20_000, 40_000],
  [2, 100, 5000],
  [3, 0, 100],
].flatMap(([spares, exact, weak]) => [measured(spares, "auto", exact), measured(spares, "esp", weak)]);

test("a stored study keeps every field", () => {
  const folder = mkdtempSync(join(tmpdir(), "yield-"));
  const study = designer(GRID);
  writeStudy(folder, study, ["yield"]);
  expect(readStudy(folder)).toEqual(study);
});
