import { expect, test } from "vitest";
import { findProblem } from "../../src/problems/index.ts";
import { checkedSolver, exactly, seriesOf } from "../support/methods.ts";

// Too large for brute force, and large enough that the searches have to branch and bound.
test.each([
  [
    "shared-uniform:rows=24,columns=24,blocksDown=3,blocksAcross=3,faults=45,spareRows=5,spareColumns=5",
    "ilp",
  ],
  ["local-global:faults=13", "ilp"],
  ["disjoint-uniform:rows=10,columns=10,arrays=5,faults=10,spareRowSets=2,spareColumnSets=2", "sat"],
  ["disjoint-uniform:rows=12,columns=12,arrays=4,faults=9,spareRowSets=2,minimumCovers=true", "sat"],
  ["bounded-degree:primaries=40,spares=16,degree=3,faults=11", "sat"],
  ["interstitial:degree=2,faults=16", "sat"],
  ["bounded-degree:faults=12,goal=cheapest", "ilp"],
  ["paths-uniform:rows=30,columns=30,faults=28", "ilp"],
  ["paths-uniform:rows=6,columns=6,layers=6,faults=70", "ilp"],
])("auto on %s agrees with %s", async (spec, backend) => {
  const instanceAt = await seriesOf(spec);
  const problem = findProblem(instanceAt(1).problem);
  const [auto, peer] = await Promise.all(["auto", backend].map((name) => checkedSolver(problem, name)));
  for (let index = 1; index <= Number(process.env.RUNS ?? 6); index++) {
    const instance = instanceAt(index);
    expect(await auto(instance), instance.name).toMatchObject(exactly((await peer(instance)).objective));
  }
});
