import { constants } from "node:os";

/** A check failed, a method erred, or methods contradict each other. */
export const FAILED = 1;
export const BAD_INPUT = 2;

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

export class Interrupted extends Error {
  /** As a shell reports it. */
  readonly exitStatus: number;

  constructor(signal: (typeof SIGNALS)[number]) {
    super(`interrupted by ${signal}`);
    this.exitStatus = 128 + constants.signals[signal];
  }
}

/**
 * Turns Ctrl-C into an abort, so that workers are gone before we are. Only for work done in the pool:
 * a solver that runs in this process would keep the handler waiting.
 */
export async function interruptibly<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  const abort = (name: (typeof SIGNALS)[number]): void => controller.abort(new Interrupted(name));
  for (const name of SIGNALS) process.once(name, abort);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, abort);
  }
}
