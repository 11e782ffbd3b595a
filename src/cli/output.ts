import { fstatSync, writeFileSync } from "node:fs";
import { printable } from "../report/text.ts";
import { BAD_INPUT } from "./exit.ts";

let isToFile: boolean | undefined;

/** Results go to stdout. */
export function print(text: string): void {
  isToFile ??= fstatSync(process.stdout.fd).isFile();
  try {
    // Node's stream for a file takes a short write for a whole one.
    if (isToFile) writeFileSync(process.stdout.fd, `${text}\n`);
    else process.stdout.write(`${text}\n`);
  } catch (error) {
    quit(error as NodeJS.ErrnoException);
  }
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
