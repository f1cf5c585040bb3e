import type { NumberLanguage } from "../languages/numberLanguage";
import { decimalToFraction, ExactDecimal, hasModestExponent, readDecimal } from "../numbers/decimal";
import { type Fraction, numeratorOf, placesForDigits, roundToPlaces, scaled } from "../numbers/fraction";
import { float } from "../runtime/bounded";
import type { Runtime } from "../runtime/runtime";
import type { Outcome, Value } from "../runtime/value";
import { BadInput, checkedInput, quote } from "./conversion";
import { type Context, readOperand } from "./operand";

export interface Roundable {
  language: NumberLanguage;
  code: string;
  value: Value;
  /** The number as it is written, exactly. */
  paper: Fraction;
}

export interface Rounded {
  name: string;
  /** Absent on paper. */
  code?: string;
  /** As the language shows it. Absent where it is not known or it raises. */
  result?: string | undefined;
  note?: string | undefined;
}

const PAPER_MODES = ["half-up", "half-even", "floor", "ceiling"] as const;
/** The most that `toFixed` and `toPrecision` take. */
const MOST_DIGITS = 100;

export function readRoundable(input: string, context: Context): Roundable {
  const { language } = context;
  const { text, double, digits, exact } = readOperand(checkedInput(input), context);
  if (exact?.typeName === "BigInt")
    throw new BadInput(`${quote(text)} is a BigInt, which has no rounding methods.`);
  if (exact && language.readLiteral(text)) {
    const { typeName, value: paper } = exact;
    const value: Value =
      typeName === "Rational"
        ? { type: "rational", value: paper }
        : { type: "integer", value: numeratorOf(paper) };
    return { language, code: text, value, paper };
  }
  const written = digits === undefined ? undefined : readDecimal(digits);
  if (!written || !Number.isFinite(double) || !hasModestExponent(written)) {
    throw new BadInput(`${quote(text)} is outside the range of a double.`);
  }
  return { language, code: language.spell(double), value: float(double), paper: decimalToFraction(written) };
}

/** `precision` is a count of decimals, such as "2" or "-1", or of significant digits, such as "3s". */
export function roundEveryWay({ language, code, value, paper }: Roundable, precision: string): Rounded[] {
  const [, decimals, significant] = /^(?:(-?\d+)|(\d+) *s)$/i.exec(precision.trim()) ?? [];
  const count = Number(decimals ?? significant);
  if (Number.isNaN(count))
    throw new BadInput("Type the decimals, as in 2, or the significant digits, as in 3s.");
  if (Math.abs(count) > MOST_DIGITS) throw new BadInput(`The limit is ${MOST_DIGITS} digits.`);
  if (significant && count === 0) throw new BadInput("A number needs at least one significant digit.");
  const digits = significant ? count : undefined;
  const places = digits ? placesForDigits(paper, digits) : count;
  return [
    ...PAPER_MODES.map((mode) => ({
      name: `On paper, ${mode}`,
      result: withPlaces(roundToPlaces(paper, places, mode), places),
    })),
    ...language.roundings({ code, value, places, digits }).map(({ outcome, ...method }) => ({
      ...method,
      ...describe(outcome, language.runtime),
    })),
  ];
}

function withPlaces(rounded: Fraction, places: number): string {
  const units = numeratorOf(rounded.mul(scaled(1n, 10n, places)));
  return new ExactDecimal(`${units}e${-places}`).toFixed(Math.max(places, 0));
}

function describe(outcome: Outcome, runtime: Runtime): Pick<Rounded, "result" | "note"> {
  if (outcome.status === "known") return { result: runtime.inspect(outcome.value), note: outcome.note };
  return {
    note:
      outcome.status === "raises"
        ? `Raises ${outcome.error}.`
        : (outcome.reason ?? outcome.gap ?? "It is not evaluated."),
  };
}
