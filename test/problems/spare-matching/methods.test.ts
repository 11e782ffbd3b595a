import fc from "fast-check";
import { expect, test } from "vitest";
import { spareMatching } from "../../../src/problems/spare-matching/index.ts";
import { Network } from "../../../src/problems/spare-matching/network.ts";
import { drawn } from "../../support/drawn.ts";
import { checkedSolver, exactly, seriesOf } from "../../support/methods.ts";
import { architectures, bruteForceMatching, withFaults } from "../../support/spare-matching.ts";

const samples = (kind: string) =>
  fc.sample(
    drawn((random) => withFaults(architectures[kind](random), "optimal", random)),
    Number(process.env.RUNS ?? 300),
  );

test.each(["forest", "degree-two", "augmented-mesh"])(
  "%s takes all of its class, and is optimal",
  async (name) => {
    const solve = await checkedSolver(spareMatching, name);
    for (const instance of samples(name)) {
      expect(await solve(instance), JSON.stringify(instance)).toMatchObject(
        exactly(bruteForceMatching(instance)),
      );
    }
  },
);

test.each(["forest", "degree-two", "augmented-mesh", "two-sat"])(
  "%s says why it does not apply",
  async (name) => {
    const answer = await (await checkedSolver(spareMatching, name))((await seriesOf("bounded-degree"))(1));
    expect(answer).toMatchObject({
      status: "unsupported",
      reason: expect.stringMatching(/links|more than two/),
    });
  },
);

test("the approximation protects at least 1/D(X) as many primaries as the optimum", async () => {
  const solve = await checkedSolver(spareMatching, "approximation");
  for (const instance of samples("any")) {
    const [{ objective }, optimum] = [await solve(instance), bruteForceMatching(instance)];
    const healthy = instance.primaries - instance.faults.length;
    expect(objective === null).toBe(optimum === null);
    if (optimum === null) continue;
    expect((healthy - objective) * new Network(instance).greatestDegree("primaries")).toBeGreaterThanOrEqual(
      healthy - optimum,
    );
  }
});

test("forest applies to a ring that a spare with no faulty neighbour breaks", async () => {
  const links = [0, 1, 2].flatMap((primary) => [
    [primary, primary],
    [primary, (primary + 1) % 3],
  ]);
  const ring = { problem: "spare-matching", primaries: 3, spares: 3, links, faults: [0] };
  expect(await (await checkedSolver(spareMatching, "forest"))(ring)).toMatchObject({
    status: "optimal",
    objective: 0,
  });
});
