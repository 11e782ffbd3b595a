import { InterruptedError } from "./errors.ts";

const STEPS_PER_POLL = 4096;

/** Counts steps of work across operations, so that many short ones are interrupted like one long one. */
export class Poller {
  private remaining = STEPS_PER_POLL;
  stop: (() => boolean) | undefined;
  /** True while the callback runs, when the tables are in mid-operation and must not be touched. */
  polling = false;

  constructor(stop: (() => boolean) | undefined) {
    this.stop = stop;
  }

  advance(steps: number): void {
    this.remaining -= steps;
    if (this.remaining <= 0) this.poll();
  }

  private poll(): void {
    this.remaining = STEPS_PER_POLL;
    this.polling = true;
    try {
      if (this.stop?.()) throw new InterruptedError();
    } finally {
      this.polling = false;
    }
  }
}
