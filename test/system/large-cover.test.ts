import { expect, test } from "vitest";
import { customMemory } from "../../src/problems/custom-memory/index.ts";
import { checkedSolver } from "../support/methods.ts";

const instance = {
  address: [
    { name: "row", size: 2 },
    { name: "column", size: 2 ** 21 },
  ],
  spares: [{ name: "cells", count: 2 ** 21, replaces: ["row", "column"] }],
  faults: [[0, null]],
};

test.each(["greedy", "repair-most", "pivot"])(
  "a cover too large to build is unsupported by %s",
  async (name) => {
    expect(await (await checkedSolver(customMemory, name))(instance)).toMatchObject({
      status: "unsupported",
    });
  },
);
