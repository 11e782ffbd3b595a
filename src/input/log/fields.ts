/** What the names in a log's header mean. */
import { InputError } from "../../core/input-error.ts";
import { suggestion } from "../../core/words.ts";
import { type ReadOptions, shown } from "../source.ts";

export type Role = "row" | "column" | "address" | "read" | "pattern";

/** Only this much of a name is looked at, since the patterns take more than linear time. */
const LONGEST_NAME = 100;
const PREFIX = "(?:fail(?:ed|ing)?|faulty?|phys(?:ical)?)?";
const SUFFIX = "(?:s|id|idx|index|no|nr|num|number|addr|address)?";
const WORD = "(?:word|data|value)";
const ROLE_NAMES: Readonly<Record<Role, RegExp>> = {
  row: new RegExp(`^${PREFIX}(?:row|wordline|wl)${SUFFIX}$|^r$`),
  column: new RegExp(`^${PREFIX}(?:col|column|bitline|bl)${SUFFIX}$|^c$`),
  address: new RegExp(`^${PREFIX}(?:word|mem|memory)?(?:addr|address|adr)$`),
  read: new RegExp(`^(?:${WORD}|contents?|${WORD}?(?:read|readback|stored|actual|observed|got)${WORD}?)$`),
  pattern: new RegExp(`^${WORD}?(?:pattern|expected|written|write|golden)${WORD}?$`),
};
const NOUNS: Readonly<Record<Role, string>> = {
  row: "row",
  column: "column",
  address: "address",
  read: "word read",
  pattern: "pattern written",
};

const BANK_WORDS =
  "bank|bankgroup|bg|ba|die|chip|array|subarray|bram|sram|dram|ram|mem|memory|macro|block|mat|tile|instance|" +
  "wafer|lot|device|dev|dut|site|part|unit|sample|serial|board|module|dimm|rank|channel|ch|stack|sid|pc|layer|" +
  "sn|plane|socket|server|host|node|datacenter";
const BANK_NAME = new RegExp(
  `^(?:sub|pseudo)?(?:${BANK_WORDS})+(?:${SUFFIX}|name|[xy]|\\d+)$|^name$|^[xy]coord$`,
);

/** The positions in a log's records that hold no fault. */
export interface Fields {
  readonly groups: readonly number[];
  readonly others: readonly number[];
}

/** "Row Address (hex)" and "row_address" are the same name. */
export function plainName(name: string): string {
  return name
    .slice(0, LONGEST_NAME)
    .toLowerCase()
    .replace(/[([].*[)\]]|[^\p{L}\p{N}]/gu, "");
}

export function isBankLike(name: string): boolean {
  return [name, ...name.slice(0, LONGEST_NAME).split(/[\s_.-]+/)].some((word) =>
    BANK_NAME.test(plainName(word)),
  );
}

/** Whether a record records a cell that passed its test, going by one of its fields. */
export function passTest(name: string): ((value: string) => boolean) | undefined {
  const plain = plainName(name);
  if (/^(is)?(fail(s|ed)?|faulty?|bad)(count)?$/.test(plain))
    return (value) => /^(0|false|no?)$/i.test(value);
  if (/^(is)?(pass(ed)?|ok|good)$/.test(plain)) return (value) => /^(1|true|y(es)?)$/i.test(value);
  if (/(status|result|state|outcome|passfail)$/.test(plain))
    return (value) => /^(p|pass(ed)?|ok|good)$/i.test(value);
  return undefined;
}

/** The fields that a user means by a name, or else by a position from 1. */
function fieldsCalled(names: readonly string[], wanted: string): number[] {
  const exact = positions(names, (name) => name === wanted);
  const named = exact.length > 0 ? exact : positions(names, (name) => plainName(name) === plainName(wanted));
  if (named.length > 0 || !/^[1-9]\d*$/.test(wanted) || Number(wanted) > names.length) return named;
  return [Number(wanted) - 1];
}

function positions(names: readonly string[], test: (name: string) => boolean): number[] {
  return names.flatMap((name, position) => (test(name) ? [position] : []));
}

export function fieldsFor(names: readonly string[], role: Role, options: ReadOptions): number[] {
  const wanted = options[`${role}Field`];
  if (wanted !== undefined) return fieldsCalled(names, wanted);
  return positions(names, (name) => ROLE_NAMES[role].test(plainName(name)));
}

/** The role of a field of an address, or of a source of its bits. */
export function roleOfName(name: string): "row" | "column" | "address" | undefined {
  return (["row", "column", "address"] as const).find((role) => ROLE_NAMES[role].test(plainName(name)));
}

const AFFIXES = new RegExp(`^${PREFIX}(.+?)${SUFFIX}$`);
const ABBREVIATIONS: ReadonlyMap<string, string> = new Map([
  ["ba", "bank"],
  ["bg", "bankgroup"],
  ["ch", "channel"],
]);

/** "Fail Bank", "bank_id" and "BA" are all the bank. */
function stemOf(name: string): string {
  const stem = AFFIXES.exec(plainName(name))?.[1] ?? name;
  return ABBREVIATIONS.get(stem) ?? stem;
}

/** The fields that a name in an architecture may mean: by an option, else by that very name, else by an alias. */
export function fieldsMeaning(names: readonly string[], wanted: string, options: ReadOptions): number[] {
  const role = roleOfName(wanted);
  if (role && options[`${role}Field`] !== undefined) return fieldsFor(names, role, options);
  const exact = positions(names, (name) => name === wanted);
  const named = exact.length > 0 ? exact : positions(names, (name) => plainName(name) === plainName(wanted));
  if (named.length > 0) return named;
  return role ? fieldsFor(names, role, options) : positions(names, (name) => stemOf(name) === stemOf(wanted));
}

/** The positions of r1 and c1, r2 and c2, and so on. */
export function numberedPairs(names: readonly string[]): [row: number, column: number][] {
  const places = new Map(
    names.map((name, place) => [plainName(name).replace(/^(?:(r)ow|(c)ol(?:umn)?)(?=\d)/, "$1$2"), place]),
  );
  const pairs: [number, number][] = [];
  for (let number = places.has("r0") ? 0 : 1; ; number++) {
    const [row, column] = [places.get(`r${number}`), places.get(`c${number}`)];
    if (row === undefined || column === undefined) return pairs;
    pairs.push([row, column]);
  }
}

/** Options go before names, and a row and a column before an address. */
export function kindOfLog(names: readonly string[], options: ReadOptions): "cells" | "words" | "pairs" {
  const has = (role: Role): boolean => fieldsFor(names, role, options).length > 0;
  if (options.addressField !== undefined) return "words";
  if (options.rowField !== undefined || options.columnField !== undefined || (has("row") && has("column")))
    return "cells";
  if (has("address")) return "words";
  return numberedPairs(names).length > 0 ? "pairs" : "cells";
}

/** The candidates for the two fields that a header must have above numbers. */
export function keyFields(names: readonly string[], options: ReadOptions): number[][] {
  const kind = kindOfLog(names, options);
  if (kind === "pairs") return numberedPairs(names)[0].map((field) => [field]);
  return (kind === "words" ? (["address", "read"] as const) : (["row", "column"] as const)).map((role) =>
    fieldsFor(names, role, options),
  );
}

function onlyOne(
  names: readonly string[],
  found: readonly number[],
  noun: string,
  flag: string,
  wanted: string | undefined,
  place: string,
): number {
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const choices = found.map((position) => `${shown(names[position])} (field ${position + 1})`).join(" or ");
    throw new InputError(`${place}: the ${noun} could be ${choices}. Choose with ${flag}.`);
  }
  if (wanted !== undefined)
    throw new InputError(`${place}: ${flag}: no field ${shown(wanted)}. ${suggestion(wanted, names)}`);
  const otherwise = flag === "--pattern-field" ? ", or give its value with --pattern" : "";
  throw new InputError(
    `${place}: none of the fields ${shown(names.join(", "))} is the ${noun}. Name it with ${flag}${otherwise}.`,
  );
}

/** `place` is that of the header. */
export function chooseField(
  names: readonly string[],
  role: Role,
  place: string,
  options: ReadOptions,
): number {
  return onlyOne(
    names,
    fieldsFor(names, role, options),
    NOUNS[role],
    `--${role}-field`,
    options[`${role}Field`],
    place,
  );
}

/** `read` are the positions that hold the faults. */
export function chooseGroups(
  names: readonly string[],
  read: readonly number[],
  groupBy: readonly string[],
  place: string,
): Fields {
  const groups = groupBy.map((name) =>
    onlyOne(names, fieldsCalled(names, name), "group", "--group-by", name, place),
  );
  const used = [...read, ...groups];
  const twice = used.find((position, index) => used.indexOf(position) < index);
  if (twice !== undefined)
    throw new InputError(`${place}: the field ${shown(names[twice])} is given two roles.`);
  return { groups, others: [...names.keys()].filter((position) => !used.includes(position)) };
}
