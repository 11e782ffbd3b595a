import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { Alarm } from "./alarm.ts";
import type { GuardData } from "./guard.ts";
import type { Choice } from "./method-spec.ts";
import { type Batch, killWorker, SLICE_MILLISECONDS, sendToPool, type Task } from "./protocol.ts";
import { type LoadedMethod, leftUnsound, loadMethod, runMethod } from "./run-method.ts";

type Lookup = (problem: string, spec: string) => Choice;

const LOADING_SECONDS = 60;

/** Time past the limit for a method that watches its deadline to hand in its best solution. */
function graceSeconds(timeLimit: number): number {
  return 0.25 + 0.05 * timeLimit;
}

/** Makes this process a worker of the pool that started it. */
export async function serve(lookup: Lookup): Promise<void> {
  const alarm = new Alarm();
  const methods = new Map<string, LoadedMethod>();

  async function load(key: string, task: Task): Promise<LoadedMethod> {
    alarm.set(LOADING_SECONDS, "loading");
    const method = await loadMethod(lookup(task.instance.problem, task.method));
    alarm.clear();
    methods.set(key, method);
    sendToPool({ kind: "ready" });
    return method;
  }

  async function runBatch(batch: Batch): Promise<void> {
    const timeLimit = batch.timeLimit ?? Infinity;
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    let retire = false;
    for (const task of batch.tasks) {
      const key = `${task.instance.problem} ${task.method}`;
      const method = methods.get(key) ?? (await load(key, task));
      alarm.set(timeLimit + graceSeconds(timeLimit), "solving");
      const result = await runMethod(method, task.instance, timeLimit);
      alarm.clear();
      sendToPool({ kind: "result", result });
      retire = leftUnsound(result);
      if (retire || performance.now() > sliceEnd) break;
    }
    sendToPool({ kind: "done", retire });
  }

  process.on("disconnect", () => killWorker(process.pid));
  await startGuard(alarm);
  process.on("message", runBatch);
  sendToPool({ kind: "ready" });
}

async function startGuard(alarm: Alarm): Promise<void> {
  const workerData: GuardData = { memory: alarm.memory, parentPid: process.ppid };
  const guard = new Worker(createRequire(import.meta.url).resolve("#guard"), { workerData });
  await once(guard, "message");
  guard.unref();
}
