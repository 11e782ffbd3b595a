import { printable } from "../report/text.ts";
import { BAD_INPUT } from "./exit.ts";

/** Results go to stdout. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
  // A loop of solves never yields to the error event.
  if (process.stdout.errored) quit(process.stdout.errored);
}

/** Everything else goes to stderr, a line at a time. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function handleOutputErrors(): void {
  process.stdout.on("error", quit);
  // Notes that nobody reads are no reason to stop.
  process.stderr.on("error", () => {});
}

/** A closed pipe means that the reader has all it wants. Workers end by themselves when we do. */
function quit(error: NodeJS.ErrnoException): never {
  if (error.code === "EPIPE") process.exit();
  note(`error: cannot write to standard output (${error.message}).`);
  process.exit(BAD_INPUT);
}
