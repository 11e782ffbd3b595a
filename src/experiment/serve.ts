import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { Alarm } from "./alarm.ts";
import type { GuardData } from "./guard.ts";
import type { Job } from "./job.ts";
import { type Lookup, MethodRunner } from "./method-runner.ts";
import { type Batch, killWorker, type Request, sendToPool } from "./protocol.ts";

/** Makes this process a worker of the pool that started it. Its argument is the memory limit in bytes. */
export async function serve(lookup: Lookup, jobs: readonly Job[] = []): Promise<void> {
  const alarm = new Alarm();
  const memoryLimit = Number(process.argv[2] ?? Infinity);
  const runner = new MethodRunner(lookup, alarm);

  function perform(request: Request): Promise<unknown> {
    if (!("job" in request)) return runner.run(request.instance, request.method);
    const job = jobs.find(({ name }) => name === request.job);
    if (!job) throw new Error(`this worker has no job "${request.job}"`);
    return job.run(request.input as never, runner);
  }

  /** Memory that one solve has left behind must not count against the next. */
  const isBloated = (): boolean => memoryLimit < Infinity && process.memoryUsage.rss() > 0.8 * memoryLimit;

  async function runBatch(batch: Batch): Promise<void> {
    runner.begin(batch);
    for (const request of batch.requests) {
      sendToPool({ kind: "output", output: await perform(request) });
      if (!runner.mayGoOn() || isBloated()) break;
    }
    sendToPool({ kind: "done", retire: !runner.isSound || isBloated() });
  }

  process.on("disconnect", () => killWorker(process.pid));
  await startGuard({ memory: alarm.memory, parentPid: process.ppid, memoryLimit });
  process.on("message", runBatch);
  sendToPool({ kind: "ready" });
}

async function startGuard(workerData: GuardData): Promise<void> {
  const guard = new Worker(createRequire(import.meta.url).resolve("#guard"), { workerData });
  await once(guard, "message");
  guard.unref();
}
