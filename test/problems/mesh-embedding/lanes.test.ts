import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeUnwired } from "../../../encodings/embedding.ts";
import { encodeLanes, keepsToLanes } from "../../../encodings/embedding-lanes.ts";
import { evaluateSum } from "../../../encodings/model.ts";
import { askSat } from "../../../src/problems/ask-sat.ts";
import { meshEmbedding } from "../../../src/problems/mesh-embedding/index.ts";
import { checkedSolver, exactly, seriesOf } from "../../support/methods.ts";
import { embeddingInstancesOf } from "../../support/placements.ts";

async function optimumOf({ model, decode }) {
  const answer = await askSat(() => ({ model, decode: (assignment) => assignment }), { deadline: Infinity });
  if (!("solution" in answer)) return { cost: Infinity };
  const cost = model.objective.constant + evaluateSum(model.objective, answer.solution);
  return { cost, solution: decode(answer.solution) };
}

const drawnInstances = fc.sample(
  embeddingInstancesOf([
    [4, 4, 2, 2],
    [5, 5, 3, 3],
    [3, 6, 3, 3],
    [6, 4, 3, 2],
    [5, 5, 4, 4],
  ]),
  60,
);

test.each([
  ["any rules", {}],
  ["Numata's rules", { maxShift: 1, borderLinks: true }],
])("under %s, lanes and unwired nodes enclose the optimum, and auto finds it", async (_, rules) => {
  const solve = await checkedSolver(meshEmbedding, "auto");
  const seen = new Set();
  for (const instance of drawnInstances.map((each) => ({ ...each, ...rules }))) {
    const text = JSON.stringify(instance);
    const { cost } = await optimumOf(meshEmbedding.encode(instance));
    const inLanes = await optimumOf(encodeLanes(instance));
    if (inLanes.solution)
      expect(meshEmbedding.check(instance, inLanes.solution), text).toEqual({
        legal: true,
        objective: inLanes.cost,
      });
    if (keepsToLanes(instance)) expect(inLanes.cost, text).toBe(cost);
    expect((await optimumOf(encodeUnwired(instance))).cost, text).toBeLessThanOrEqual(cost);
    expect(await solve(instance), text).toMatchObject(exactly(cost === Infinity ? null : cost));
    seen.add(cost);
  }
  expect([...seen]).toEqual(expect.arrayContaining([1, 2, Infinity]));
});

test("with no time, auto still has a bound", async () => {
  const solve = await checkedSolver(meshEmbedding, "auto");
  const draw = await seriesOf("numata:rows=48,columns=48,faults=60");
  expect(await solve(draw(0), 0)).toMatchObject({ status: "timeout", bound: 2 });
});
