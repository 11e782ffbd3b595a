/** Indices as testers, scripts and spreadsheets write them. */
import { shown } from "../source.ts";

const PLAIN = /^(\+\d+|0x[\da-f]+|0b[01]+)$/i;
const ZERO_FRACTION = /^(\d+)[.,]0+$/;
const SCIENTIFIC = /^\d\.(\d+)e\+?(\d+)$/i;
/** 1,024 and 1.000 are thousands in one country and fractions in another. */
const AMBIGUOUS = /^[1-9]\d{0,2}([.,]\d{3})+$/;

/** The whole number that `text` spells beyond doubt, if any. */
export function wholeNumberIn(text: string): number | undefined {
  const decimal = decimalIn(text);
  if (decimal !== undefined) return decimal;
  if (PLAIN.test(text)) return Number(text);
  if (AMBIGUOUS.test(text)) return undefined;
  const whole = ZERO_FRACTION.exec(text);
  if (whole) return Number(whole[1]);
  // A spreadsheet's 1.23E+05 has lost digits; NumPy's 1.200000e+01 has not.
  const scientific = SCIENTIFIC.exec(text);
  const exact = scientific && scientific[1].length >= Number(scientific[2]) && Number.isInteger(Number(text));
  return exact ? Number(text) : undefined;
}

/** Nearly every index is a run of digits, and this is quicker than a pattern and a conversion. */
function decimalIn(text: string): number | undefined {
  let value = 0;
  for (let position = 0; position < text.length; position++) {
    const digit = text.charCodeAt(position) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = 10 * value + digit;
  }
  return text === "" ? undefined : value;
}

export function looksNumeric(text: string): boolean {
  return /^[+-]?(\d[\d.,]*(e[+-]?\d+)?|0x[\da-f]+|0b[01]+)$/i.test(text);
}

/** Why `wholeNumberIn` refused `text`, to follow "the row". */
export function describeBadIndex(text: string): string {
  if (text === "") return "is empty.";
  const value = shown(text);
  if (AMBIGUOUS.test(text)) return `${value} is ambiguous. Write it without a separator or a fraction.`;
  if (/^[-−]\d/.test(text)) return `${value} is negative.`;
  if (/^[\d.]+e\+\d+$/i.test(text)) return `${value} is rounded or fractional. Write all of its digits.`;
  if (/^[\da-f]*\d[\da-f]*h?$/i.test(text)) return `${value} is not a whole number. Hex needs the prefix 0x.`;
  return `${value} is not a whole number.`;
}
