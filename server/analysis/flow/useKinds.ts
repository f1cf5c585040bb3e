// What a call of the library does with a value that it is given.
import { LIMITS } from "../../../shared/limits";
import { contains, type Expression, wordOf } from "../../syntax/expression";
import { roundsToNearest } from "../evaluation/ties";
import { type Arithmetic, keepsEveryDigit, type Meaning, roundingsIn } from "../library/meaning";

export type UseKind =
  | "cut"
  | "rounded"
  | "compared"
  | "printed"
  | "serialised"
  | "calculated"
  | "converted"
  | "probed"
  | "stored"
  | "out of sight";

const USES: Partial<Record<Meaning["kind"], UseKind>> = {
  arithmetic: "calculated",
  division: "calculated",
  remainder: "calculated",
  wholeSteps: "calculated",
  negation: "calculated",
  magnitude: "calculated",
  squareRoot: "calculated",
  logarithm: "calculated",
  sum: "calculated",
  fold: "calculated",
  comparison: "compared",
  sign: "compared",
  probe: "probed",
  conversion: "converted",
  time: "converted",
  serialising: "serialised",
};

export function kindOf(meaning: Meaning, value: Expression): UseKind | undefined {
  if (
    meaning.kind === "source" &&
    meaning.gives === "text" &&
    (!meaning.from || meaning.replaces?.by === value)
  )
    return "printed";
  if (meaning.kind === "arithmetic" && joinsText(meaning)) return "printed";
  if (meaning.kind === "rounding") return roundsToNearest(meaning.mode) ? "rounded" : "cut";
  if (meaning.kind === "formatting" || meaning.kind === "display") {
    const field = roundingsIn(meaning).find(({ operand }) => contains(value, operand));
    if (!field) return meaning.kind === "display" ? "rounded" : "printed";
    return keepsEveryDigit(field.precision) ? "printed" : roundsToNearest(field.mode) ? "rounded" : "cut";
  }
  return USES[meaning.kind];
}

/** A `+` with a string written in it, however long the chain is. */
export function joinsText({ operator, left, right }: Arithmetic): boolean {
  const isText = (part: Expression | undefined): boolean =>
    (part?.kind === "value" && part.value.type === "string") ||
    (part?.kind === "opaque" && part.hint === "text");
  let first: Expression | undefined = left;
  for (let steps = 0; first?.kind === "call" && first.name === "+" && steps < LIMITS.nesting; steps++) {
    if (isText(first.args[0])) return operator === "+";
    first = first.receiver;
  }
  return operator === "+" && (isText(first) || isText(right));
}

/** Text such as "e2", which scales a decimal exactly when it is appended. */
export const EXPONENT = /^e[-+]?\d*$/i;

/** As "e2" and `"e" + places` do. */
export function startsWithExponent(text: Expression): boolean {
  const first = text.kind === "call" && text.name === "+" ? text.receiver : text;
  return EXPONENT.test(wordOf(first) ?? "");
}

/** Whether the call's result may be this very value, or a list that holds it. */
export function handsOn(meaning: Meaning, value: Expression): boolean {
  if (meaning.kind === "member") return meaning.key !== value;
  return /^(same|fallback|extreme|element|selection)$/.test(meaning.kind);
}
