import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { Result } from "../core/result.ts";
import type { Job } from "./job.ts";
import { type Request, SLICE_MILLISECONDS, type Task, type Timing } from "./protocol.ts";
import { type Failure, failedResult } from "./run-method.ts";
import { TaskQueue } from "./task-queue.ts";
import { WorkerProcess } from "./worker-process.ts";

export interface PoolSettings extends Timing {
  /** The most workers at a time. The default is the number of cores. */
  readonly jobs?: number;
  /** In megabytes, for each worker. */
  readonly memoryLimit?: number;
  readonly signal?: AbortSignal;
  /** Hears what methods print, which is otherwise discarded. */
  readonly onPrint?: (text: string) => void;
}

/** One of these is called for each input, and gives any further inputs. If it throws, the run ends with that error. */
interface Handlers<Input, Output> {
  onOutput(output: Output, input: Input): readonly Input[];
  /** Its worker has ended. */
  onFailure(failure: Failure, input: Input): readonly Input[];
}

interface PoolOptions<Given> extends PoolSettings, Handlers<Given, unknown> {
  toRequest(given: Given): Request;
}

const LARGEST_BATCH = 512;

/** `onResult` is called once for each task, in the order of finishing. */
export function runInPool<Given extends Task>(
  tasks: Iterable<Given>,
  options: PoolSettings & { readonly onResult: (result: Result, task: Given) => void },
  entry?: string,
): Promise<void> {
  const onOutput = (result: Result, task: Given): Given[] => {
    options.onResult(result, task);
    return [];
  };
  const onFailure = (failure: Failure, task: Given): Given[] =>
    onOutput(failedResult(task.instance, task.method, failure), task);
  const toRequest = ({ instance, method }: Given): Request => ({ instance, method });
  return runLanes(tasks, { ...options, onOutput, onFailure, toRequest }, entry);
}

/** The job must be among those that `src/worker.ts` serves. */
export function runJobs<Input, Output>(
  job: Job<Input, Output>,
  inputs: Iterable<Input>,
  options: PoolSettings & Handlers<Input, Output>,
): Promise<void> {
  return runLanes(inputs, { ...options, toRequest: (input: Input): Request => ({ job: job.name, input }) });
}

/**
 * Runs tasks in worker processes, holding only a batch for each in memory. However it ends, no worker is left.
 * `entry` is the program of a worker: one that calls `serve`.
 */
async function runLanes<Given>(
  tasks: Iterable<Given>,
  options: PoolOptions<Given>,
  entry: string = createRequire(import.meta.url).resolve("#worker"),
): Promise<void> {
  options.signal?.throwIfAborted();
  const queue = new TaskQueue(tasks);
  const halt = new AbortController();
  const lanes = Array.from(
    { length: options.jobs ?? availableParallelism() },
    () => new Lane(queue, { ...options, signal: halt.signal }, entry),
  );
  const fail = (reason: unknown): void => {
    halt.abort(reason);
    queue.close();
    for (const lane of lanes) lane.interrupt();
  };
  const onAbort = (): void => fail(options.signal?.reason);
  options.signal?.addEventListener("abort", onAbort);
  await Promise.all(lanes.map((lane) => lane.run().catch(fail)));
  options.signal?.removeEventListener("abort", onAbort);
  halt.signal.throwIfAborted();
}

/** Keeps one core busy, with one worker after another. */
class Lane<Given> {
  private worker: WorkerProcess | undefined;
  private batchSize = 1;

  constructor(
    private readonly queue: TaskQueue<Given>,
    private readonly options: PoolOptions<Given>,
    private readonly entry: string,
  ) {}

  async run(): Promise<void> {
    try {
      while (true) {
        const tasks = await this.queue.take(this.batchSize);
        if (tasks.length === 0) return;
        await this.runBatch(this.worker?.running ? this.worker : await this.startWorker(), tasks);
      }
    } finally {
      await this.stopWorker();
    }
  }

  interrupt(): void {
    if (this.worker?.running) this.worker.kill();
  }

  private async startWorker(): Promise<WorkerProcess> {
    await this.stopWorker();
    this.options.signal?.throwIfAborted();
    this.worker = new WorkerProcess(this.entry, this.options.memoryLimit, this.options.onPrint);
    const message = await this.worker.receive();
    if (message.kind === "ended") throw new Error(`could not start a worker: ${message.failure.reason}`);
    return this.worker;
  }

  private async stopWorker(): Promise<void> {
    await this.worker?.stop();
    this.worker = undefined;
  }

  private async runBatch(worker: WorkerProcess, tasks: Given[]): Promise<void> {
    const start = performance.now();
    let finished = 0;
    const { timeLimit, repeat, warmUp, toRequest, onOutput, onFailure } = this.options;
    const record = (followUps: readonly Given[]): void => {
      finished++;
      this.queue.finishOne(followUps);
    };
    // Past its slice a worker stops after the task in hand, which may take long: free the rest now.
    // If it had in fact got further, those results find no task below, and are made again.
    const timer = setTimeout(() => this.queue.giveBack(tasks.splice(finished + 1)), 2 * SLICE_MILLISECONDS);
    worker.send({ requests: tasks.map(toRequest), timeLimit, repeat, warmUp });
    try {
      while (true) {
        const message = await worker.receive();
        this.options.signal?.throwIfAborted();
        const task = tasks.at(finished);
        if (task && message.kind === "output") record(onOutput(message.output, task));
        if (task && message.kind === "ended") record(onFailure(message.failure, task));
        if (message.kind !== "done" && message.kind !== "ended") continue;
        this.queue.giveBack(tasks.splice(finished));
        this.batchSize = nextBatchSize(finished, performance.now() - start);
        if (message.kind === "ended" || message.retire) await this.stopWorker();
        return;
      }
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Aims at half a slice, and grows by steps, since a few quick tasks say little of the next. */
function nextBatchSize(finished: number, milliseconds: number): number {
  const fitting = Math.floor((finished * SLICE_MILLISECONDS) / 2 / milliseconds);
  return Math.max(1, Math.min(fitting, 2 * finished, LARGEST_BATCH));
}
