import fc from "fast-check";
import { expect, test } from "vitest";
import { randomLinks } from "../../../src/problems/spare-matching/architectures.ts";
import { checkMatching } from "../../../src/problems/spare-matching/check.ts";
import { spareMatching } from "../../../src/problems/spare-matching/index.ts";
import { Network } from "../../../src/problems/spare-matching/network.ts";
import { Annealing } from "../../../src/problems/spare-matching/search/annealing.ts";
import { ClosingIn } from "../../../src/problems/spare-matching/search/closing-in.ts";
import { Deepening } from "../../../src/problems/spare-matching/search/deepening.ts";
import { FreeSets } from "../../../src/problems/spare-matching/search/free-sets.ts";
import { searchReservations } from "../../../src/problems/spare-matching/search/index.ts";
import { Kernel } from "../../../src/problems/spare-matching/search/kernel.ts";
import { Weighting } from "../../../src/problems/spare-matching/search/weighting.ts";
import { drawn, times } from "../../support/drawn.ts";
import { checkedSolver, exactly, seriesOf } from "../../support/methods.ts";

/** Few faults and many healthy primaries, so that the relaxation falls short. Some have two parts. */
function crowded(random, goal = "optimal") {
  const instance = { problem: "spare-matching", goal, primaries: 0, spares: 0, links: [], faults: [] };
  for (let parts = 1 + random.below(2), left = parts; left > 0; left--) {
    const spares = 4 + random.below(parts === 1 ? 9 : 3);
    const faults = spares - 2 - random.below(spares >> 1);
    const healthy = 1 + random.below(goal === "safe" ? 8 : 50);
    for (let primary = 0; primary < faults + healthy; primary++) {
      if (primary < faults) instance.faults.push(instance.primaries);
      for (const [, spare] of randomLinks(1, spares, 2 + random.below(2), random).links)
        instance.links.push([instance.primaries, instance.spares + spare]);
      instance.primaries++;
    }
    instance.spares += spares;
  }
  return instance;
}

/** Each set of spares that a matching can take, as bits. */
function takenSets(optionsOfFaults) {
  let sets = new Set([0]);
  for (const options of optionsOfFaults)
    sets = new Set(
      [...sets].flatMap((set) => options.map((spare) => set | (1 << spare)).filter((next) => next !== set)),
    );
  return [...sets];
}

function optimum({ primaries, links, faults, goal }) {
  const options = times(primaries, (primary) =>
    links.filter((link) => link[0] === primary).map((link) => link[1]),
  );
  const healthy = options.filter((_, primary) => !faults.includes(primary));
  const counts = takenSets(faults.map((fault) => options[fault])).map(
    (taken) => healthy.filter((spares) => spares.every((spare) => taken & (1 << spare))).length,
  );
  const least = Math.min(...counts);
  return least === Infinity || (goal === "safe" && least > 0) ? null : least;
}

/** Instances with the parts that the quick search leaves when it gets no work. */
function cases(goal = "optimal") {
  const withParts = (random) => {
    const instance = crowded(random, goal);
    const network = new Network(instance);
    return { instance, network, unsettled: searchReservations(network, 0, Infinity), random };
  };
  const all = fc.sample(drawn(withParts), Number(process.env.RUNS ?? 300));
  const open = all.filter(({ unsettled }) => "parts" in unsettled);
  expect(open.length).toBeGreaterThan(all.length / 5);
  return open;
}

test("the greedy choice and the cost of each exchange are those of brute force", () => {
  for (const { network, unsettled, random } of cases()) {
    const { repairs, best } = new Kernel(network, unsettled.parts[0], unsettled.spareOf);
    const { leftCount, vertexCount, start, neighbours } = repairs;
    const sets = new FreeSets(repairs, best);
    const spares = times(leftCount, (spare) => spare);
    const values = Float64Array.from(spares, () => random.below(20));
    const [reserved, givenUp] = random.sample(leftCount, 2);
    expect(sets.reserve(reserved)).toBe(true);
    sets.states[givenUp] = 2;
    const open = spares.filter((spare) => sets.states[spare] === 0);
    const allowed = takenSets(
      times(vertexCount - leftCount, (fault) => [
        ...neighbours.subarray(start[leftCount + fault], start[leftCount + fault + 1]),
      ]),
    ).filter((taken) => !(taken & (1 << reserved)) && taken & (1 << givenUp));
    const worth = (free) => free.reduce((total, spare) => total + values[spare], 0);
    const dearest = (takens) =>
      Math.max(...takens.map((taken) => worth(open.filter((spare) => !(taken & (1 << spare))))));
    const chosen = [];
    expect(sets.chooseDearest(open, values, chosen)).toBe(allowed.length > 0);
    if (allowed.length === 0) continue;
    expect(worth(chosen)).toBe(dearest(allowed));
    const losses = new Float64Array(leftCount);
    sets.priceExchanges(open, values, losses);
    const changed = (spare) =>
      allowed.filter((taken) => Boolean(taken & (1 << spare)) === chosen.includes(spare));
    expect(open.map((spare) => losses[spare])).toEqual(
      open.map((spare) => worth(chosen) - dearest(changed(spare))),
    );
  }
});

test.each([Annealing, Weighting])(
  "%o alone gives legal repairs, and nearly always the best",
  (LocalSearch) => {
    const all = cases();
    const optimal = all.filter(({ instance, network, unsettled, random }) => {
      let { exposed } = unsettled;
      for (const part of unsettled.parts) {
        const kernel = new Kernel(network, part, unsettled.spareOf);
        new LocalSearch(kernel, random).run(1000, Infinity);
        kernel.writeBest(unsettled.spareOf);
        exposed += kernel.exposed;
      }
      expect(checkMatching(instance, network.assignment(unsettled.spareOf))).toEqual({
        legal: true,
        objective: exposed,
      });
      return exposed === optimum(instance);
    });
    expect(optimal.length).toBeGreaterThan(0.9 * all.length);
  },
);

test("a crowded mesh, on which annealing stalls, is settled without a backend", async () => {
  const instance = (await seriesOf("interstitial:rows=40,columns=40,degree=4,faults=1200", 7))(1);
  const answer = await (await checkedSolver(spareMatching, "auto"))(instance);
  expect(answer).toMatchObject(exactly(0));
  expect(answer.counters.handedOver).toBeUndefined();
});

// Past its deadline the relaxation does not move its prices, so all is left to the branching.
test.each([Infinity, 0])("deepening alone reaches the optimum, with the deadline %d", (deadline) => {
  let gains = 0;
  for (const { instance, network, unsettled } of cases()) {
    let bound = unsettled.exposed;
    for (const part of unsettled.parts) {
      const kernel = new Kernel(network, part, unsettled.spareOf);
      const search = new Deepening(kernel);
      while (!kernel.isSettled) search.step(deadline);
      kernel.writeBest(unsettled.spareOf);
      bound += kernel.least;
      if (search.hasGained) gains++;
    }
    const { objective } = checkMatching(instance, network.assignment(unsettled.spareOf));
    expect([bound, objective], JSON.stringify(instance)).toEqual(times(2, () => optimum(instance)));
  }
  expect(gains).toBeGreaterThan(0);
});

test.each(["optimal", "safe"])("for the goal %s, all that is said on the way holds", (goal) => {
  for (const { instance, network, unsettled } of cases(goal)) {
    const least = optimum(instance);
    const progress = {
      solution: (solution) => expect(checkMatching(instance, solution).legal).toBe(true),
      bound: (bound) => expect(bound).toBeLessThanOrEqual(least),
    };
    const search = new ClosingIn(network, unsettled, progress);
    for (const early of [search.run(Infinity, 0), search.run(1, Infinity)]) {
      if (early.solution) progress.solution(early.solution);
      if (early.bound !== undefined) progress.bound(early.bound);
    }
    const { status, solution } = search.run(Infinity, Infinity);
    const objective = solution ? checkMatching(instance, solution).objective : null;
    expect({ status, objective }, JSON.stringify(instance)).toEqual(exactly(least));
  }
});

test("a solution and a bound from elsewhere are adopted", async () => {
  const solve = await checkedSolver(spareMatching, "auto");
  for (const { instance, network, unsettled } of cases()) {
    const search = new ClosingIn(network, unsettled);
    search.adopt({ ...(await solve(instance)), bound: optimum(instance) });
    const { status, solution } = search.run(0, 0);
    expect({ status, objective: checkMatching(instance, solution).objective }).toEqual(
      exactly(optimum(instance)),
    );
  }
});

test("auto reports a repair and a bound before it ends", async () => {
  const instance = (await seriesOf("bounded-degree:primaries=160,spares=80,degree=4,faults=64"))(1);
  const [objectives, bounds] = [[], []];
  const solve = await spareMatching.methods[0].load({});
  const answer = await solve(
    instance,
    { deadline: Infinity },
    {
      solution: (solution) => objectives.push(checkMatching(instance, solution).objective),
      bound: (bound) => bounds.push(bound),
    },
  );
  const { objective } = checkMatching(instance, answer.solution);
  expect(answer.status).toBe("optimal");
  expect(objectives[0]).toBeGreaterThanOrEqual(objective);
  expect(bounds[0]).toBeLessThan(objective);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(objective);
});
