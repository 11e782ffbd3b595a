/** Architectures: instances of `custom-memory` that have yet to be given faults. */
import { InputError } from "../core/input-error.ts";
import { loadProblem } from "../problems/catalogue.ts";
import type { Architecture, CustomMemoryInstance } from "../problems/custom-memory/instance.ts";
import { readBytes } from "./bytes.ts";
import { parseJson, requireModestJson } from "./json-syntax.ts";
import { pathOfArchitecture } from "./samples.ts";
import { isRecord, shown } from "./source.ts";
import { decodeText } from "./text.ts";
import { parseAs } from "./validate.ts";

const PROBLEM = "custom-memory";

/** Reads and validates a file, or `sample:NAME`. */
export async function readArchitecture(pathOrSample: string): Promise<Architecture> {
  const place = pathOrSample;
  const text = decodeText(await readBytes(pathOfArchitecture(pathOrSample), place), place, {});
  requireModestJson(text, place);
  return parseArchitecture(parseJson(text, place), place);
}

/** Messages start with `place`. */
export async function parseArchitecture(value: unknown, place: string): Promise<Architecture> {
  if (!isRecord(value))
    throw new InputError(
      `${place}: expected an architecture, an object with "address" and "spares", found ${shown(value)}.`,
    );
  if ((value.problem ?? PROBLEM) !== PROBLEM)
    throw new InputError(`${place}: an architecture's problem is ${PROBLEM}, not ${shown(value.problem)}.`);
  if (value.faults !== undefined && !(Array.isArray(value.faults) && value.faults.length === 0))
    throw new InputError(
      `${place}: an architecture has no "faults". Remove them, or give this file as the input.`,
    );
  const parsed = parseAs(
    await loadProblem(PROBLEM),
    { ...value, problem: PROBLEM, faults: [] },
    place,
    place,
  );
  const { address, spares, ecc, deadSpares } = parsed as unknown as CustomMemoryInstance;
  return { address, spares, ...(ecc && { ecc }), ...(deadSpares && { deadSpares }) };
}
