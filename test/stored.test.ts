/** Files that format 1 wrote. They must open in every later version, so they are never written again. */
import { expect, test } from "vitest";
import { sparebench } from "./support/cli.ts";

const cwd = "test/fixtures/format-1";

test("its certificates verify, for every problem", () => {
  expect(sparebench(["verify", "instances.jsonl", "--certificates", "proofs"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Verified 22 of 22"),
  });
});

test("its run and its yield study are reported whole", () => {
  expect(sparebench(["report", "run", "--format", "csv"], { cwd }).stdout.trimEnd().split("\n")).toHaveLength(
    23,
  );
  expect(sparebench(["report", "yield", "--format", "markdown"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("repair-most"),
  });
});
