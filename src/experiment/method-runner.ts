/** Runs methods inside a worker: loads them once, warms them up, repeats them, and sets the alarm around each run. */
import { median } from "../core/numbers.ts";
import type { NamedInstance } from "../core/problem.ts";
import type { Result } from "../core/result.ts";
import { isProved } from "../core/search-answer.ts";
import type { Alarm } from "./alarm.ts";
import type { Runner } from "./job.ts";
import type { Choice } from "./method-spec.ts";
import { auditedClaim } from "./own/audit.ts";
import { SLICE_MILLISECONDS, sendToPool, type Timing } from "./protocol.ts";
import { type LoadedMethod, leftUnsound, loadMethod, runMethod } from "./run-method.ts";

export type Lookup = (problem: string, spec: string) => Choice;

const LOADING_SECONDS = 60;
/** A method is warm once it has worked this long in a worker, or run this often. */
const WARM_SECONDS = 0.05;
const WARM_RUNS = 300;
/** Compilation is a small part of a run this long, so it is kept even when cold. */
const LONGEST_COLD_SECONDS = 1;

interface Loaded {
  readonly method: LoadedMethod;
  seconds: number;
  runs: number;
}

/** Time past the limit for a method that watches its deadline to hand in its best solution. */
function graceSeconds(timeLimit: number): number {
  return 0.25 + 0.05 * timeLimit;
}

export class MethodRunner implements Runner {
  isSound = true;
  private readonly methods = new Map<string, Loaded>();
  private timing: Timing = {};
  private timeLimit = Infinity;
  private sliceEnd = 0;

  constructor(
    private readonly lookup: Lookup,
    private readonly alarm: Alarm,
  ) {}

  begin(timing: Timing): void {
    this.timing = timing;
    this.timeLimit = timing.timeLimit ?? Infinity;
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }

  mayGoOn(): boolean {
    return this.isSound && performance.now() < this.sliceEnd;
  }

  async limited<Value>(work: (deadline: number) => Promise<Value>): Promise<Value> {
    this.alarm.set(this.timeLimit + graceSeconds(this.timeLimit), "solving");
    try {
      return await work(performance.now() + 1000 * this.timeLimit);
    } finally {
      this.alarm.clear();
    }
  }

  async run(instance: NamedInstance, spec: string): Promise<Result> {
    const loaded =
      this.methods.get(`${instance.problem} ${spec}`) ?? (await this.load(instance.problem, spec));
    const result = await this.repeated(loaded, instance, await this.firstWarmRun(loaded, instance));
    if (!loaded.method.isOwn || !isProved(result)) return result;
    const auto = this.methods.get(`${instance.problem} auto`) ?? (await this.load(instance.problem, "auto"));
    return auditedClaim(result, await this.runOnce(auto, instance), loaded.method.problem.sense);
  }

  private async load(problem: string, spec: string): Promise<Loaded> {
    this.alarm.set(LOADING_SECONDS, "loading");
    const loaded = { method: await loadMethod(this.lookup(problem, spec)), seconds: 0, runs: 0 };
    this.alarm.clear();
    this.methods.set(`${problem} ${spec}`, loaded);
    sendToPool({ kind: "ready" });
    return loaded;
  }

  private async runOnce(loaded: Loaded, instance: NamedInstance): Promise<Result> {
    this.alarm.set(this.timeLimit + graceSeconds(this.timeLimit), "solving");
    const result = await runMethod(loaded.method, instance, this.timeLimit);
    this.alarm.clear();
    loaded.seconds += result.seconds;
    loaded.runs++;
    if (leftUnsound(result)) this.isSound = false;
    return result;
  }

  private isWorthRepeating({ status, seconds }: Result): boolean {
    return this.isSound && status !== "error" && status !== "timeout" && seconds < this.timeLimit;
  }

  private async firstWarmRun(loaded: Loaded, instance: NamedInstance): Promise<Result> {
    while (true) {
      const isCold = this.timing.warmUp === true && loaded.seconds < WARM_SECONDS && loaded.runs < WARM_RUNS;
      const result = await this.runOnce(loaded, instance);
      // A user's program starts up during its first run, however long that takes.
      const isStartUp = loaded.method.isOwn && loaded.runs === 1;
      const isLong = result.seconds > LONGEST_COLD_SECONDS && !isStartUp;
      if (!isCold || isLong || !this.isWorthRepeating(result)) return result;
    }
  }

  /** The first answer with the median time. A run that fails or reaches the limit is the result instead. */
  private async repeated(loaded: Loaded, instance: NamedInstance, first: Result): Promise<Result> {
    const { repeat = 1 } = this.timing;
    if (repeat === 1 || !this.isWorthRepeating(first)) return first;
    const times = [first.seconds];
    while (times.length < repeat) {
      const again = await this.runOnce(loaded, instance);
      if (!this.isWorthRepeating(again)) return again;
      times.push(again.seconds);
    }
    return { ...first, seconds: median(times), times };
  }
}
