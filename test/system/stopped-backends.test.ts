import { test } from "vitest";
import { backends } from "../../src/backends/index.ts";
import { expectProgress, testStopping } from "../support/stopping.ts";

testStopping((name) => backends.some((backend) => backend.name === name), 6);

test.each([
  ["uniform:rows=30,columns=30,spareRows=8,spareColumns=20,faults=70", "ilp"],
  ["uniform:rows=30,columns=30,spareRows=6,spareColumns=20,faults=40", "sat:logic-solver"],
])("on %s, %s has something to show when it is stopped", expectProgress);
