import { expect, test } from "vitest";
import { parseJsonLines, sparebench } from "../support/cli.ts";

test("parts that build a large model are ended at the limit, and a repair is still found", () => {
  const input = sparebench([
    "generate",
    "stretch-uniform:rows=40,columns=40,faults=30",
    "--count",
    "1",
  ]).stdout;
  const { status, stdout } = sparebench(["explore", "-", "--time-limit", "0.05", "--json"], { input });
  // Left to run, the encoding goes on until it is refused as too large.
  expect([status, ...parseJsonLines(stdout)]).toMatchObject([
    0,
    { status: "feasible", unfinished: { repairs: "the time limit was reached" } },
  ]);
});
