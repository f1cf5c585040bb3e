// Types that say more of a number than `number` does.
import { type DeclaredType, type Span, spanOf } from "./expression";

export interface NumberType extends DeclaredType {
  /** How many decimal places it may have. */
  places: number;
  /** All that it may be. */
  values?: number[] | undefined;
}

export function isNumberType(type: DeclaredType | undefined): type is NumberType {
  return type !== undefined && "places" in type;
}

export function numberWith(places: number, site: Span): NumberType {
  return { ...spanOf(site), names: ["number"], member: () => undefined, element: () => undefined, places };
}

/** As in `5 | 10 | 25`. `undefined` where any of them is not a plain decimal. */
export function oneOf(numbers: (number | undefined)[], site: Span): NumberType | undefined {
  const places = numbers.flatMap((each) => placesOf(each) ?? []);
  if (places.length === 0 || places.length < numbers.length) return undefined;
  return { ...numberWith(Math.max(...places), site), values: numbers.flatMap((each) => each ?? []) };
}

export function placesOf(number: number | undefined): number | undefined {
  const digits = /^-?\d+(?:\.(\d+))?$/.exec(String(number));
  return digits ? (digits[1]?.length ?? 0) : undefined;
}

/** For the options of `5 | 10`, or of `"5" | "10"`, which is text that spells such a number. */
export function literalType(options: string[], site: Span): NumberType | undefined {
  const quoted = options.flatMap((option) => /^["'](-?[\d.]+)["']$/.exec(option)?.[1] ?? []);
  const isText = quoted.length === options.length;
  const type = oneOf((isText ? quoted : options).map(Number), site);
  return type && isText ? { ...type, names: ["string"] } : type;
}
