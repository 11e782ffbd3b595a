import { expect, test } from "vitest";
import { parseJsonLines, sparebench } from "../support/cli.ts";

test("the JavaScript and Python examples give the same legal repairs", () => {
  const input = sparebench(["generate", "oehler-d1:faults=10", "--count", "50"]).stdout;
  const [module, program] = ["examples/first-fit.mjs", "exec:python3 examples/first_fit.py"].map((method) =>
    parseJsonLines(sparebench(["solve", "-", "--json", "--method", method], { input }).stdout).map(
      ({ status, objective }) => [status, objective],
    ),
  );
  expect(program).toEqual(module);
  expect(new Set(module.map(([status]) => status))).toEqual(new Set(["feasible", "gave-up"]));
});
