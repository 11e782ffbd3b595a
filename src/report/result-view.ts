import type { Counters } from "../core/answer.ts";
import type { Status } from "../core/result.ts";
import type { EveryField, StoredResult } from "../store/stored-result.ts";

/** Adds to a result without copying it, since there may be a million. A spread would lose its fields. */
export abstract class ResultView<Base extends StoredResult> implements EveryField {
  abstract readonly instance: string;
  abstract readonly method: string;

  constructor(protected readonly base: Base) {}

  get problem(): string {
    return this.base.problem;
  }

  get status(): Status {
    return this.base.status;
  }

  get objective(): number | null {
    return this.base.objective;
  }

  get solution(): unknown {
    return this.base.solution;
  }

  get seconds(): number {
    return this.base.seconds;
  }

  get times(): readonly number[] | undefined {
    return this.base.times;
  }

  get noise(): number | undefined {
    return this.base.noise;
  }

  get runs(): number | undefined {
    return this.base.runs;
  }

  get reason(): string | undefined {
    return this.base.reason;
  }

  get spares(): number | undefined {
    return this.base.spares;
  }

  get bound(): number | null | undefined {
    return this.base.bound;
  }

  get fewestSpares(): number | undefined {
    return this.base.fewestSpares;
  }

  get counters(): Counters | undefined {
    return this.base.counters;
  }
}
