// How a name is spelled. What its words mean is for analysis/evidence/ alone.
import { memoized } from "../../shared/once";

/** Enough of a long expression to say what it is about. */
export const LONGEST_NAME = 120;

const MOST_REMEMBERED = 2_000;

export const wordsOf = memoized(
  (name: string) => (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase()),
  MOST_REMEMBERED,
);

export const lastWordOf = (name: string): string => wordsOf(name).at(-1) ?? "";

/** `price` of `item.price`, `@price` and `row["price"]`. */
export const lastNameIn = memoized(
  (code: string) => /([\p{L}\d_$]+)["']?\]?$/u.exec(code.slice(-LONGEST_NAME))?.[1] ?? "",
  MOST_REMEMBERED,
);
