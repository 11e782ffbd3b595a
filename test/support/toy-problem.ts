import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Method, Solver } from "../../src/core/method.ts";
import type { NamedInstance, Problem } from "../../src/core/problem.ts";
import type { Result } from "../../src/core/result.ts";

interface Toy extends NamedInstance {
  /** Where `hanging` writes the ids of its processes. */
  readonly pidFile?: string;
  /** The method that `moody` follows. */
  readonly mood?: string;
}

const right = () => ({ status: "optimal", solution: 7, counters: { pid: process.pid } }) as const;

let calls = 0;

function sleep(milliseconds: number) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

const solvers: Record<string, Solver<Toy, number>> = {
  honest: right,
  moody: (toy, ...rest) => solvers[toy.mood ?? "honest"](toy, ...rest),
  "crashing-later": () => (++calls > 3 ? process.exit(3) : right()),
  "throwing-later": (toy, context) => solvers[++calls > 3 ? "throwing" : "honest"](toy, context),
  lying: () => ({ status: "optimal", solution: 8 }),
  throwing: () => {
    throw "no more heap";
  },
  crashing: () => process.exit(3),
  killed: () => process.kill(process.pid, "SIGKILL") as never,
  noisy: () => {
    writeFileSync(1, "noise\n");
    return right();
  },
  hanging: ({ pidFile }) => {
    if (pidFile) {
      const program = spawn(process.execPath, ["-e", "setTimeout(() => {}, 30000)"]);
      writeFileSync(pidFile, JSON.stringify([process.pid, program.pid]));
    }
    while (true) sleep(1000);
  },
  stalling: (_toy, _context, progress) => {
    progress.solution(4);
    progress.bound(-9);
    while (true) sleep(1000);
  },
  waiting: () => new Promise(() => {}),
  watchful: (_toy, { deadline }) => {
    sleep(deadline - performance.now());
    return { status: "feasible", solution: 5 };
  },
  hungry: () => {
    const hoard = [];
    while (true) hoard.push(new Array(100_000).fill(0.5));
  },
};

const methods: Method<Toy, number>[] = Object.entries(solvers).map(([name, solver]) => ({
  name,
  kind: "exact",
  summary: name,
  load: () => solver,
}));
methods.push({
  name: "slow-loading",
  kind: "exact",
  summary: "Loads for longer than the limit and its grace.",
  load: () => {
    sleep(500);
    return right;
  },
});

/** Find the greatest whole number up to 7. Its methods misbehave in every way that we can think of. */
export const toyProblem = {
  name: "toy",
  sense: "maximise",
  objective: "number",
  loosestBound: () => 100,
  methods,
  check: (_toy: Toy, solution: number) =>
    solution <= 7 ? { legal: true, objective: solution } : { legal: false, reason: `${solution} is above 7` },
  describeInstance: () => "up to 7",
  describeSolution: (_toy: Toy, solution: number) => [`Take ${solution}`],
  drawText: () => [],
} as unknown as Problem;

export function toyResult(
  instance: string,
  method: string,
  status: Result["status"],
  objective: number | null = null,
  seconds = 1,
): Result {
  return { instance, problem: "toy", method, status, objective, solution: objective, seconds };
}
