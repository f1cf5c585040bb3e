// A number is known by the company that it keeps: what is added to cents is cents, and to a decimal a decimal.
import type { Semantics } from "../evaluation/semantics";
import {
  type Calculation,
  factorsOf,
  isPowerOfTen,
  knownAt,
  multipliedRatio,
  scaleOf,
  type Unknown,
  unknownAt,
} from "./calculation";
import { isMoney, type Origin } from "./origins";
import type { Term } from "./terms";
import { saysMinorUnits, saysQuantity } from "../../vocabulary";

const KEEPS_UNITS = new Set("- + % mod negation magnitude sum least middle greatest".split(" "));
/** Seconds become milliseconds, microseconds or nanoseconds. */
const CLOCK_SCALES = [1_000n, 1_000_000n, 1_000_000_000n];

/** Settles what each unknown of a calculation is, and which values it takes. `resultName` is what its result is called. */
export function settleByCompany(
  calculation: Calculation,
  language: Semantics,
  resultName: () => string | undefined,
): void {
  if (calculation.unknowns.length === 0) return;
  settleScaled(calculation, language, resultName);
  for (const {
    operator,
    operands: [dividend, divisor],
  } of calculation.operations) {
    if (operator === "/" && dividend && divisor && (knownAt(divisor, calculation)?.paper.d ?? 1n) === 1n)
      for (const term of factorsOf(dividend).concat(factorsOf(divisor)))
        settleDivided(unknownAt(term, calculation));
  }
  // A ratio that is multiplied back goes wrong on whole numbers, so its witness need rest on no guess.
  for (const unknown of multipliedRatio(calculation) ? calculation.unknowns : [])
    if (unknown.origin.kind === "decimal" && unknown.origin.grade === "guessed") become(unknown, "unknown");
  settleAlike(calculation.operands, calculation);
}

function become(unknown: Unknown, kind: Origin["kind"], grade = unknown.origin.grade): void {
  unknown.origin = { ...unknown.origin, kind, grade };
  unknown.takes = kind === "decimal" ? "decimals" : "wholes";
}

/** Scaling by 100 or more shows a decimal, in parsed text whatever it is called, in money, and in what becomes cents. */
function settleScaled(
  calculation: Calculation,
  { addsSecondsToTimes }: Semantics,
  resultName: () => string | undefined,
): void {
  const scale = scaleOf(calculation) ?? 0n;
  const isPowerOfUnknown = (term: Term): boolean => term.kind === "input" && term.shown === "scale";
  const becomesCents = ({ origin, isFloat }: Unknown): boolean =>
    origin.kind === "unknown" &&
    isFloat &&
    calculation.unknowns.length === 1 &&
    saysMinorUnits(resultName() ?? "");
  if (calculation.unknowns.some(({ isDivisor }) => isDivisor)) return;
  for (const product of calculation.operations.filter(({ operator }) => operator === "*")) {
    const factors = factorsOf(product);
    const isScaled = factors.some((factor) => {
      const paper = knownAt(factor, calculation)?.paper;
      return paper ? isPowerOfTen(paper) && paper.n >= 100n : isPowerOfUnknown(factor);
    });
    for (const unknown of isScaled ? factors.flatMap((factor) => unknownAt(factor, calculation) ?? []) : []) {
      const [{ shown, isFromText, names }] = unknown.sites;
      const isUnsure =
        shown === "converted" && !isFromText && !isMoney(unknown.origin) && !names.some(saysQuantity);
      // `x.to_f * 1000` is how Ruby turns a Time into milliseconds.
      if (isUnsure && CLOCK_SCALES.includes(scale) && addsSecondsToTimes) become(unknown, "measured");
      else if (
        unknown.origin.kind === "decimal" ||
        shown === "parsed" ||
        (isFromText && shown === "converted") ||
        becomesCents(unknown)
      )
        become(unknown, "decimal", "shown");
    }
  }
}

/** `done.to_f / total` is how integers are divided, and shows no decimal. */
function settleDivided(unknown: Unknown | undefined): void {
  const { shown, isFromText } = unknown?.sites[0] ?? {};
  const isWeak = shown === "converted" ? !isFromText : shown === undefined || shown === "coerced";
  if (unknown?.origin.kind === "decimal" && isWeak && unknown.origin.sense !== "money")
    become(unknown, "unknown", "guessed");
}

function addendsOf(terms: Term[], addends: Term[] = []): Term[] {
  for (const term of terms) {
    addends.push(term);
    if (term.kind === "operation" && KEEPS_UNITS.has(term.operator)) addendsOf(term.operands, addends);
  }
  return addends;
}

function settleAlike(terms: Term[], calculation: Calculation): void {
  const addends = addendsOf(terms);
  for (const addend of addends) {
    if (addend.kind !== "operation" || KEEPS_UNITS.has(addend.operator)) continue;
    const isStepped = addend.operator === "/" && addend.operands[1]?.kind === "constant";
    for (const group of isStepped ? [addend.operands] : addend.operands.map((operand) => [operand]))
      settleAlike(group, calculation);
  }
  const isInCents = addends.some(
    (addend) =>
      addend.names.some(saysMinorUnits) ||
      (addend.kind === "input" &&
        addend.shown === "whole" &&
        (addend.declared ?? addend.uninformed ?? addend.isColumn) !== undefined),
  );
  if (isInCents) {
    for (const unknown of addends
      .flatMap(factorsOf)
      .flatMap((factor) => unknownAt(factor, calculation) ?? []))
      if (unknown.origin.kind === "decimal" && unknown.origin.grade === "guessed") become(unknown, "whole");
    return;
  }
  const isAccumulated = addends.some((addend) => addend.kind === "operation" && addend.isAccumulated);
  if (
    !addends.some(
      (addend) => holdsFraction(addend, calculation) || (isAccumulated && isSpelledAsFloat(addend)),
    )
  )
    return;
  for (const addend of addends) {
    const unknown = unknownAt(addend, calculation);
    if (!unknown) continue;
    // The `i` of `inject(0.0) { |sum, i| … }` is an item, and no index.
    const isItem = isAccumulated && unknown.origin.grade === "guessed" && !unknown.origin.sense;
    if (isItem && unknown.origin.kind === "count") become(unknown, "unknown");
    if (unknown.origin.kind !== "unknown") continue;
    unknown.takes = "decimals";
    unknown.isFloat = true;
  }
}

function holdsFraction(term: Term, calculation: Calculation): boolean {
  if (term.kind === "operation")
    return term.operator === "/" || term.operands.some((operand) => holdsFraction(operand, calculation));
  return term.kind === "input"
    ? unknownAt(term, calculation)?.origin.kind === "decimal"
    : knownAt(term, calculation)?.paper.d !== 1n;
}

/** As `0.0` and `1.0` are. */
export function isSpelledAsFloat({ expression }: Term): boolean {
  const literal =
    expression.kind === "name" && expression.binding.kind === "assigned-once"
      ? expression.binding.value
      : expression;
  return literal.kind === "number" && literal.text.includes(".");
}
