/** An operation needed more nodes than `nodeLimit` allows. The manager and every held handle stay valid. */
export class NodeLimitError extends Error {
  override readonly name: string = "NodeLimitError";
  readonly limit: number;

  constructor(limit: number) {
    super(`the BDD needs more than the limit of ${limit} nodes`);
    this.limit = limit;
  }
}

/** The `stop` callback returned true. The manager and every held handle stay valid. */
export class InterruptedError extends Error {
  override readonly name: string = "InterruptedError";

  constructor() {
    super("the BDD operation was interrupted by the stop callback");
  }
}
