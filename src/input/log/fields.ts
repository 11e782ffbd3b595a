/** What the names in a log's header mean. */
import { InputError } from "../../core/input-error.ts";
import { suggestion } from "../../core/words.ts";
import { type ReadOptions, shown } from "../source.ts";

export type Axis = "row" | "column";

const PREFIX = "(?:fail(?:ed|ing)?|faulty?|phys(?:ical)?)?";
const SUFFIX = "(?:s|id|idx|index|no|nr|num|number|addr|address)?";
const AXIS_NAMES: Readonly<Record<Axis, RegExp>> = {
  row: new RegExp(`^${PREFIX}(?:row|wordline|wl)${SUFFIX}$|^r$`),
  column: new RegExp(`^${PREFIX}(?:col|column|bitline|bl)${SUFFIX}$|^c$`),
};

const BANK_WORDS =
  "bank|bankgroup|bg|ba|die|chip|array|subarray|bram|sram|dram|ram|mem|memory|macro|block|mat|tile|instance|" +
  "wafer|lot|device|dev|dut|site|part|unit|sample|serial|board|module|dimm|rank|channel|ch|stack|sid|pc|layer|" +
  "plane|socket|server|host|node|datacenter";
const BANK_NAME = new RegExp(`^(?:sub|pseudo)?(?:${BANK_WORDS})+(?:${SUFFIX}|name|[xy]|\\d+)$|^name$`);

/** Positions in a log's records. */
export interface Fields {
  readonly row: number;
  readonly column: number;
  readonly groups: readonly number[];
  readonly others: readonly number[];
}

/** "Row Address (hex)" and "row_address" are the same name. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[([].*[)\]]|[^\p{L}\p{N}]/gu, "");
}

export function isBankLike(name: string): boolean {
  return [name, ...name.split(/[\s_.-]+/)].some((word) => BANK_NAME.test(plainName(word)));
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

export function axisFields(names: readonly string[], axis: Axis, options: ReadOptions): number[] {
  const wanted = options[`${axis}Field`];
  if (wanted !== undefined) return fieldsCalled(names, wanted);
  return positions(names, (name) => AXIS_NAMES[axis].test(plainName(name)));
}

/** `place` is that of the header. */
export function chooseFields(names: readonly string[], place: string, options: ReadOptions): Fields {
  const only = (found: number[], flag: string, wanted: string | undefined, role: string): number => {
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const choices = found
        .map((position) => `${shown(names[position])} (field ${position + 1})`)
        .join(" or ");
      throw new InputError(`${place}: the ${role} could be ${choices}. Choose with ${flag}.`);
    }
    if (wanted !== undefined) {
      throw new InputError(`${place}: ${flag}: no field ${shown(wanted)}. ${suggestion(wanted, names)}`);
    }
    throw new InputError(
      `${place}: none of the fields ${shown(names.join(", "))} is the ${role}. Name it with ${flag}.`,
    );
  };
  const row = only(axisFields(names, "row", options), "--row-field", options.rowField, "row");
  const column = only(axisFields(names, "column", options), "--column-field", options.columnField, "column");
  const groups = (options.groupBy ?? []).map((name) =>
    only(fieldsCalled(names, name), "--group-by", name, "group"),
  );
  const used = [row, column, ...groups];
  const twice = used.find((position, index) => used.indexOf(position) < index);
  if (twice !== undefined) {
    throw new InputError(
      `${place}: the field ${shown(names[twice])} is used twice among the row, the column and --group-by.`,
    );
  }
  return { row, column, groups, others: [...names.keys()].filter((position) => !used.includes(position)) };
}
