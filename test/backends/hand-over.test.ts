import { expect, test } from "vitest";
import { roundedBound } from "../../src/backends/floating-point.ts";
import { finishOnBackend } from "../../src/backends/hand-over.ts";

/** A solution is its own cost. The backend reports `heard` as a bound, and then answers `theirs`. */
async function finish(ours, theirs, { ceiling, heard }: { ceiling?: number; heard?: number } = {}) {
  const reports = [];
  const load = () => (_model, _context, progress) => {
    if (heard !== undefined) progress.bound(heard);
    return theirs;
  };
  const same = (value) => value;
  const answer = await finishOnBackend(
    ours,
    { deadline: Infinity },
    () => ({ backend: { load }, model: {}, decode: same, cost: same, ceiling }),
    { solution: (solution) => reports.push({ solution }), bound: (bound) => reports.push({ bound }) },
  );
  return { ...answer, reports };
}

const ours = { status: "feasible", solution: 9, bound: 4 };

test("our solution and bound are reported first, and the better of each is kept", async () => {
  expect(await finish(ours, { status: "feasible", solution: 8, bound: 2 }, { heard: 2 })).toMatchObject({
    status: "feasible",
    solution: 8,
    bound: 4,
    reports: [{ solution: 9 }, { bound: 4 }, { bound: 2 }],
  });
  expect(await finish(ours, { status: "timeout", bound: 6 })).toMatchObject({ solution: 9, bound: 6 });
  expect(await finish(ours, { status: "timeout", bound: 9 })).toMatchObject({ status: "optimal" });
});

test("a bound under a ceiling holds only up to the ceiling", async () => {
  const answer = await finish(ours, { status: "timeout", bound: 20 }, { ceiling: 6, heard: 20 });
  expect(answer).toMatchObject({ status: "feasible", bound: 7 });
  expect(answer.reports.at(-1)).toEqual({ bound: 7 });
  expect(await finish(ours, { status: "infeasible" }, { ceiling: 6 })).toMatchObject({ bound: 7 });
  expect(await finish(ours, { status: "infeasible" }, { ceiling: 8 })).toMatchObject({ status: "optimal" });
});

test.each([{ status: "infeasible" }, { status: "optimal", solution: 10 }])(
  "a backend's $status that our solution refutes is a contradiction",
  (theirs) => expect(finish(ours, theirs)).rejects.toThrow(/^CONTRADICTION/),
);

test("a dual bound is not rounded up past its noise", () => {
  const bounds = [3.000001, 3.2, 2.9999, 1e9 + 0.5, Infinity].map((dual) =>
    roundedBound({ constant: 10 }, dual),
  );
  expect(bounds).toEqual([13, 14, 13, 1e9 + 10 - 999, -Infinity]);
});
