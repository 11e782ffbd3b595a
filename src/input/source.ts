/** What the stages of reading hand to each other. */
import { InputError } from "../core/input-error.ts";

export interface ReadOptions {
  /** Logs and matrices need the spares. Spares and costs also override those of JSON instances. */
  readonly spareRows?: number;
  readonly spareColumns?: number;
  readonly rowCost?: number;
  readonly columnCost?: number;
  /** The size of a log's arrays. The default is the least that holds all of its faults. */
  readonly rows?: number;
  readonly columns?: number;
  /** The fields that tell a log's arrays apart, by name or by position from 1. */
  readonly groupBy?: readonly string[];
  /** Allows a bank-like field that is not in `groupBy` to vary within an array. */
  readonly merge?: boolean;
  /** The fields of a log that hold a fault's row and column, by name or by position from 1. */
  readonly rowField?: string;
  readonly columnField?: string;
  /** The number of a log's first row and column. The default is 0. */
  readonly indexBase?: 0 | 1;
  /** Hears how each log was read, and what was skipped or overridden. */
  note?(message: string): void;
}

/** A decoded input. */
export interface Source {
  /** For messages: the path as it was given, or "stdin". */
  readonly place: string;
  /** The file's name without its extension, which names instances that have no name. */
  readonly stem: string;
  /** In lower case, with its dot and without ".gz". */
  readonly extension: string;
  /** Lines end in "\n", and there is no byte-order mark. */
  readonly text: string;
}

/** A value that should be an instance and has yet to be validated. */
export interface Draft {
  readonly value: unknown;
  readonly place: string;
  readonly defaultName: string;
}

/** A file that is plainly something else. It is an error to name one, but a folder may hold it. */
export class NotInputError extends InputError {}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A value as a message quotes it: on one line, and short. */
export function shown(value: unknown): string {
  let text: string;
  try {
    text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  } catch {
    // A cycle, a BigInt, or nesting deeper than the stack.
    return Array.isArray(value) ? "a list" : `a value of type ${typeof value}`;
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
