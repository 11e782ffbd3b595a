/** A user's method as a program that reads an instance a line, and writes an answer a line. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Answer } from "../../core/answer.ts";
import type { Solver } from "../../core/method.ts";
import type { Instance } from "../../core/problem.ts";

const KEPT_LENGTH = 2000;
const QUOTED_LENGTH = 60;

/** The program lives as long as its worker, which is replaced whenever the solver throws. */
export function startProgram(command: string): Solver<Instance, unknown> {
  const child = spawn(command, { shell: true, env: { ...process.env, PYTHONUNBUFFERED: "1" } });
  const lines: string[] = [];
  let stderr = "";
  let ending: string | undefined;
  let wake = (): void => {};
  // The worker's own stderr tells why it died, so the program's goes to its stdout.
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-KEPT_LENGTH);
    process.stdout.write(text);
  });
  // A program that has gone is reported by how it ended.
  child.stdin.on("error", () => {});
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.trim() !== "") lines.push(line);
    wake();
  });
  const end = (how: string): void => {
    const lastWords = stderr.trim().split("\n").at(-1);
    ending ??= `the program ${how} without an answer${lastWords ? ` (${lastWords})` : ""}`;
    wake();
  };
  child.on("error", (error) => end(`failed, ${error.message},`));
  child.on("close", (status, signal) =>
    end(signal ? `was ended by ${signal}` : `exited with status ${status}`),
  );

  return async (instance: Instance): Promise<Answer<unknown>> => {
    if (lines.length > 0) throw new Error("the program wrote more than one line for an instance");
    child.stdin.write(`${JSON.stringify(instance)}\n`);
    while (lines.length === 0) {
      if (ending) throw new Error(ending);
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    return parseAnswer(lines.shift() ?? "");
  };
}

function parseAnswer(line: string): Answer<unknown> {
  try {
    return JSON.parse(line);
  } catch {
    throw new Error(
      `the program wrote "${line.slice(0, QUOTED_LENGTH)}", which is not JSON. Send other output to stderr`,
    );
  }
}
