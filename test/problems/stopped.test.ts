import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { backends } from "../../src/backends/index.ts";
import { toMinimised } from "../../src/core/problem.ts";
import { defaultSettings } from "../../src/core/settings.ts";
import { runMethod } from "../../src/experiment/run-method.ts";
import { contradictionsOf } from "../../src/problems/compensation-paths/contradictions.ts";
import { searchShortest } from "../../src/problems/compensation-paths/shortest-search.ts";
import { findProblem } from "../../src/problems/index.ts";
import { closeIn } from "../../src/problems/routed-paths/methods/flows.ts";
import { networkOf } from "../../src/problems/routed-paths/network.ts";
import { seriesOf } from "../support/methods.ts";
import { oracles } from "./oracles.ts";

const realClock = performance.now;
afterEach(() => {
  performance.now = realClock;
});

/** The time runs out at the clock's `stop`th reading. Till then it stands still, so the machine's speed plays no part. */
function driveClock(stop: number) {
  const clock = { readings: 0 };
  performance.now = () => (++clock.readings > stop ? 2e6 : 0);
  return clock;
}

async function loaded(problem, name: string) {
  const method = problem.methods.find((each) => each.name === name);
  const settings = defaultSettings(method);
  return { problem, method, settings, spec: name, solver: await method.load(settings) };
}

/** Runs to the end, and then stopped at these shares of the way. Gives the results that claim no proof. */
async function holdToOptimum(method, instance, optimum: number | null, shares: number[]) {
  const { problem } = method;
  const context = JSON.stringify(instance);
  const least = optimum === null ? Infinity : toMinimised(problem, optimum);
  // The runner drops a bound that is late or no better, so the method's own words are held to the optimum too.
  const solver = async (given, limits, progress) => {
    const answer = await method.solver(given, limits, {
      solution: (found) => progress.solution(found),
      bound: (bound) => {
        expect(bound).toBeLessThanOrEqual(least);
        progress.bound(bound);
      },
    });
    expect(answer.bound ?? -Infinity).toBeLessThanOrEqual(least);
    if (answer.status === "infeasible") expect(optimum).toBeNull();
    if (answer.status === "optimal") expect(problem.check(given, answer.solution).objective).toBe(optimum);
    return answer;
  };
  const results = [];
  const run = async (stop: number) => {
    const clock = driveClock(stop);
    results.push(await runMethod({ ...method, solver }, instance, 1000, (result) => results.push(result)));
    return clock.readings;
  };
  const readings = await run(Infinity);
  for (const stop of new Set(shares.map((share) => 1 + Math.floor(share * readings)))) await run(stop);
  performance.now = realClock;
  for (const { status, objective, bound, reason } of results) {
    expect(status, `${reason} on ${context}`).not.toBe("error");
    expect(bound === null, context).toBe(status === "infeasible");
    if (bound !== null) expect(toMinimised(problem, bound), context).toBeLessThanOrEqual(least);
    if (objective !== null) expect(toMinimised(problem, objective), context).toBeGreaterThanOrEqual(least);
    if (status === "optimal")
      expect([objective, bound], context).toEqual([optimum, optimum].map((x) => expect.closeTo(x)));
  }
  return results.filter(({ status }) => status === "feasible" || status === "timeout");
}

const shareLists = (count: number, length: number) =>
  fc
    .sample(fc.noBias(fc.array(fc.nat(999), { minLength: length, maxLength: length })), count)
    .map((list) => list.map((each) => each / 1000));

describe.each(oracles)("$problem.name", ({ problem, instances, bruteForce }) => {
  const samples = fc.sample(instances, 24).map((instance) => ({ instance, optimum: bruteForce(instance) }));
  const shares = shareLists(samples.length, 3);

  test.each(problem.methods.filter(({ kind }) => kind === "exact"))(
    "$name, stopped anywhere, keeps the optimum between its bound and its solution",
    async ({ name }) => {
      const method = await loaded(problem, name);
      const count = backends.some((backend) => backend.name === name) ? 2 : samples.length;
      for (const [place, { instance, optimum }] of samples.slice(0, count).entries())
        await holdToOptimum(method, instance, optimum, shares[place]);
    },
  );
});

// Most searches end on a tiny instance before they look at the clock. Here the optimum is that of a second method.
test.each([
  ["uniform:rows=30,columns=30,spareRows=6,spareColumns=20,faults=40", "sat", "auto"],
  ["uniform:rows=30,columns=30,spareRows=6,spareColumns=20,faults=40", "sat:logic-solver", "auto"],
  ["uniform:rows=30,columns=30,spareRows=8,spareColumns=20,faults=70", "ilp", "auto"],
  ["uniform:rows=30,columns=30,spareRows=7,spareColumns=7,faults=15", "basic-solve", "auto"],
  ["uniform:rows=30,columns=30,spareRows=7,spareColumns=7,faults=15", "cresta", "auto"],
  ["routed-uniform:rows=40,columns=40,tracks=4,faults=90", "auto", "auto"],
])("on %s, %s has something to show when it is stopped", async (generator, name, judge) => {
  const draw = await seriesOf(generator);
  const unproved = [];
  for (const [place, shares] of shareLists(2, 5).entries()) {
    const instance = draw(place + 1);
    const problem = findProblem(instance.problem);
    const { objective } = await runMethod(await loaded(problem, judge), instance);
    unproved.push(...(await holdToOptimum(await loaded(problem, name), instance, objective, shares)));
  }
  expect(unproved.some(({ objective }) => objective !== null)).toBe(true);
  if (name !== "basic-solve" && name !== "cresta") expect(unproved.some(({ bound }) => bound > 0)).toBe(true);
});

test("the search of routed-paths for large instances holds to brute force wherever it stops", async () => {
  const { problem, instances, bruteForce } = oracles.find((each) => each.problem.name === "routed-paths");
  const solver = (instance, { deadline }, progress) => closeIn(networkOf(instance), deadline, progress);
  const method = { ...(await loaded(problem, "auto")), solver };
  const shares = shareLists(100, 4);
  const unproved = [];
  for (const [place, instance] of fc.sample(instances, shares.length).entries())
    unproved.push(...(await holdToOptimum(method, instance, bruteForce(instance), shares[place])));
  expect(unproved.filter(({ bound }) => bound > 0).length).toBeGreaterThan(10);
});

test("the search of compensation-paths has a true bound after any number of nodes", async () => {
  const draw = await seriesOf("paths-uniform:rows=20,columns=20,faults=18");
  const sat = await loaded(findProblem("compensation-paths"), "sat");
  let bounds = 0;
  for (let place = 1; place <= 50; place++) {
    const { objective } = await runMethod(sat, draw(place));
    const graph = contradictionsOf(draw(place));
    for (let most = 0; objective !== null && most < 10; most++) {
      const { bound } = searchShortest(graph, (nodes) => nodes <= most);
      if (bound === undefined) break;
      expect(bound).toBeLessThanOrEqual(objective);
      bounds += Number(bound > 0);
    }
  }
  expect(bounds).toBeGreaterThan(20);
});

test("diagonal-spares keeps its best repair when it is stopped among the diagonals", async () => {
  const faults = Array.from({ length: 100 }, (_, place) => [(7 * place) % 128, place]);
  const instance = { name: "wide", problem: "diagonal-spares", size: 128, diagonal: "moved", faults };
  const method = await loaded(findProblem(instance.problem), "auto");
  const { objective } = await runMethod(method, instance);
  expect(await holdToOptimum(method, instance, objective, [0.1, 0.5])).toContainEqual(
    expect.objectContaining({ status: "feasible" }),
  );
});
