import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { findProblem } from "../../src/problems/index.ts";
import { checkCertificate } from "../../src/proof/checker/index.ts";
import { proveAll } from "../../src/proof/prove.ts";
import { times } from "../support/drawn.ts";
import { seriesOf } from "../support/methods.ts";

test("a certified bound outlives its worker", async () => {
  const series = await seriesOf("uniform:rows=600,columns=600,faults=2100,spareRows=310,spareColumns=310");
  const instance = { ...times(1, series)[0], name: "dense" };
  const [bounds, outcomes] = [[], []];
  const onBound = ({ bound }) => {
    if (bounds.push(bound) > 1) return;
    const worker = execFileSync("pgrep", ["-P", String(process.pid), "-f", "worker"], { encoding: "utf8" });
    process.kill(Number(worker), "SIGKILL");
  };
  await proveAll([instance], { timeLimit: 4, jobs: 1, onBound }, (proved) => outcomes.push(proved));
  const [{ certificate, boundCertificate }] = outcomes;
  expect([certificate, bounds.length > 0]).toEqual([null, true]);
  expect(checkCertificate(findProblem(instance.problem), instance, boundCertificate)).toMatchObject({
    valid: false,
    bounded: { bound: bounds.at(-1) },
  });
});
