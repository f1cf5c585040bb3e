// What the arithmetic around a number shows of it. In `fee + totalCents`, `fee` is in cents too.
import type { Routine } from "../../syntax/expression";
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
} from "../flow/calculation";
import type { Subject } from "../flow/subject";
import { inputsOf, isRunningTotal, type Operation, type Term } from "../flow/terms";
import { countsStock, isMoney, namesBounds, speaksOfMinorUnits, speaksOfRange, suggests } from "./names";
import { isSize, type Origin } from "./origins";

const KEEPS_UNITS = new Set("- + % mod floor negation magnitude sum least middle greatest".split(" "));
/** Seconds become milliseconds, microseconds or nanoseconds. */
export const CLOCK_SCALES = [1_000n, 1_000_000n, 1_000_000_000n];

/** Settles what each unknown of a calculation is, and which values it takes. `resultName` is what its result is called. */
export function infer(
  calculation: Calculation,
  subject: Subject,
  resultName: () => string | undefined,
): void {
  const { language } = subject;
  if (calculation.unknowns.length === 0) return;
  if (language.everyNumberIsFloat) {
    settleByFile(calculation, subject);
    settleSteps(calculation, subject);
  }
  settleUnitFactor(calculation);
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
  settleQuantities(calculation, subject);
  settleAlike(calculation.operands, calculation);
  settleSplit(calculation);
  settleRates(calculation);
  settleComplement(calculation);
}

/** What is taken from 1 is a fraction of it. */
function settleComplement(calculation: Calculation): void {
  for (const {
    operator,
    operands: [whole, part],
  } of calculation.operations) {
    const isFromOne = operator === "-" && whole && knownAt(whole, calculation)?.paper.equals(1);
    const unknown = isFromOne && part ? unknownAt(part, calculation) : undefined;
    if (unknown && /decimal|unknown/.test(unknown.origin.kind) && unknown.sites[0].type !== "integer")
      unknown.bounds = { ...unknown.bounds, isBelowOne: true };
  }
}

/** A file that counts in cents or satoshis adds them up under plainer names too, and reads them with `Number`. */
function settleByFile({ unknowns, operations, knowns }: Calculation, { file }: Subject): void {
  const isPlain =
    operations.every(
      ({ operator, operands }) =>
        KEEPS_UNITS.has(operator) || operands.some(({ kind }) => kind === "constant"),
    ) &&
    knowns.every(
      ({ paper, parent }) =>
        paper.d === 1n && (KEEPS_UNITS.has(parent?.operator ?? "+") || paper.equals(1_000)),
    );
  const isUnsure = ({ sites: [site] }: Unknown): boolean =>
    /^(converted|coerced|whole|)$/.test(site.shown ?? "") && !suggests(site, "quantity", "stock", "input");
  const arePrices =
    unknowns.every(({ origin }) => origin.sense === "money") &&
    knowns.every(({ paper }) => !paper.equals(1_000));
  if (!isPlain || arePrices || !unknowns.every(isUnsure) || !speaksOfMinorUnits(file)) return;
  for (const unknown of unknowns)
    become(unknown, "whole", "guessed", "is in a file that counts in minor units");
}

/** A setting is a prop, an option or a field. A parameter is for its callers to say, unless it comes with both bounds. */
function settleSteps({ unknowns }: Calculation, { file }: Subject): void {
  for (const unknown of unknowns) {
    const [{ parameterOf, isFixed, shown }] = unknown.sites;
    const isSetting =
      (!parameterOf || takesBounds(parameterOf)) && !isFixed && !/whole|count|measured/.test(shown ?? "");
    if (isSetting && suggests(unknown, "stride") && speaksOfRange(file)) unknown.isStepOfControl = true;
  }
}

function takesBounds({ code }: Routine): boolean {
  return namesBounds(code.parameters.map(({ name }) => name).join());
}

/** No one multiplies money by money, so in `amount * unitToSatoshi` the second is a scale. */
function settleUnitFactor({ unknowns, operations }: Calculation): void {
  const isProduct = unknowns.length === 2 && operations.length === 1 && operations[0]?.operator === "*";
  const factor = isProduct ? unknowns.find((unknown) => suggests(unknown, "minor-scale")) : undefined;
  const isOfMajorUnits = unknowns.some(({ origin }) => origin.kind === "decimal" && isMoney(origin));
  if (!factor || !isOfMajorUnits || factor.sites[0].isFixed || factor.sites[0].shown) return;
  factor.origin = { ...factor.origin, kind: "scale", sense: "scale" };
  factor.takes = "scales";
}

/** No one takes `x - floor(x)` or `x % 1` of an integer. */
function settleSplit(calculation: Calculation): void {
  for (const { operator, operands } of calculation.operations) {
    const isByOne =
      /%|mod/.test(operator) && operands[1] && knownAt(operands[1], calculation)?.paper.equals(1);
    const unknown =
      (operator === "floor" || isByOne) && operands[0] ? unknownAt(operands[0], calculation) : undefined;
    if (!unknown || !/decimal|unknown/.test(unknown.origin.kind) || unknown.sites[0].type === "integer")
      continue;
    become(unknown, "decimal", unknown.isTyped ? "shown" : "guessed", "is split at its point");
    unknown.isFloat = true;
  }
}

/** What an amount is multiplied by is a percentage where it is divided by 100, and else a fraction if it is called a rate. */
function settleRates(calculation: Calculation): void {
  const { unknowns, knowns } = calculation;
  if (unknowns.length < 2) return;
  const hundredth = knowns.find(
    ({ term, paper, parent }) => parent?.operator === "/" && parent.operands[1] === term && paper.equals(100),
  );
  const divided = hundredth?.parent ? inputsOf(hundredth.parent) : [];
  const [amount, second] = hundredth?.parent ? amountAndPercentage(hundredth.parent, calculation) : [];
  const percentage = second && unknownAt(second, calculation);
  const isOfMoney = (term: Term | undefined): boolean =>
    term !== undefined && [term, ...inputsOf(term)].some((part) => suggests(part, "money"));
  if (percentage && isMoney(percentage.origin) && isOfMoney(amount)) {
    percentage.origin = { ...percentage.origin, sense: undefined };
    percentage.isPercentage = true;
  }
  for (const unknown of unknowns) {
    if (isMoney(unknown.origin) || unknown.isDivisor || !suggests(unknown, "rate", "percentage")) continue;
    if (unknown.sites.some((site) => divided.includes(site))) unknown.isPercentage = true;
    else if (unknown.origin.kind === "unknown" && unknown.isFloat && !suggests(unknown, "percentage"))
      unknown.takes = "decimals";
  }
}

/** No one multiplies money by money, so `tax` is a percentage in `price * tax / 100`, and in `(tax / 100) * price`. */
function amountAndPercentage(hundredth: Operation, { operations }: Calculation): Term[] {
  const divided = hundredth.operands.slice(0, 1).flatMap(factorsOf);
  const product = operations.find(
    ({ operator, operands }) => operator === "*" && operands.includes(hundredth),
  );
  const other = product?.operands.find((operand) => operand !== hundredth);
  if (divided.length > 1 || !other) return divided.slice(-2);
  const isAmount = (term: Term): boolean => suggests(term, "amount", "total");
  return divided.some(isAmount) && !isAmount(other) ? [...divided, other] : [other, ...divided];
}

/** Weights, hours and quantities that are added up, or taken from each other, may have decimals, unless they are counted. */
function settleQuantities({ unknowns, operations, knowns }: Calculation, subject: Subject): void {
  const isOpen = (unknown: Unknown): boolean =>
    unknown.origin.grade === "guessed" &&
    (unknown.sites[0].type ?? "float") === "float" &&
    !isMoney(unknown.origin);
  const quantities = unknowns.filter(
    // Where the type would tell, a quantity is far more often an Integer.
    (unknown) =>
      (suggests(unknown, "quantity") ||
        (unknown.isFloat && suggests(unknown, "stock") && !countsStock(subject))) &&
      !suggests(unknown, "duration"),
  );
  const isSum =
    operations.length > 0 &&
    operations.every(({ operator }) => KEEPS_UNITS.has(operator)) &&
    knowns.every(({ paper, parent }) => !parent || paper.n === 0n);
  if (!isSum || quantities.length < 2 || !unknowns.every(isOpen)) return;
  for (const unknown of quantities) {
    become(unknown, "decimal");
    unknown.isFloat = true;
    unknown.origin.name ??= unknown.sites[0].names.at(-1);
  }
}

function become(
  unknown: Unknown,
  kind: Origin["kind"],
  grade = unknown.origin.grade,
  inferred?: string,
): void {
  unknown.origin = { ...unknown.origin, kind, grade, inferred };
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
    suggests(resultName() ?? "", "minor-units");
  if (calculation.unknowns.some(({ isDivisor }) => isDivisor)) return;
  for (const product of calculation.operations.filter(({ operator }) => operator === "*")) {
    const factors = factorsOf(product);
    const isScaled = factors.some((factor) => {
      const paper = knownAt(factor, calculation)?.paper;
      return paper ? isPowerOfTen(paper) && paper.n >= 100n : isPowerOfUnknown(factor);
    });
    for (const unknown of isScaled ? factors.flatMap((factor) => unknownAt(factor, calculation) ?? []) : []) {
      const [{ shown, isFromText }] = unknown.sites;
      const isUnsure =
        shown === "converted" && !isFromText && !isMoney(unknown.origin) && !suggests(unknown, "quantity");
      // `x.to_f * 1000` is how Ruby turns a Time into milliseconds.
      if (isUnsure && CLOCK_SCALES.includes(scale) && addsSecondsToTimes)
        become(unknown, "measured", "shown", "is scaled as a Time is to milliseconds");
      else if (shown === "converted" && suggests(unknown, "stock")) become(unknown, "decimal", "guessed");
      // A name alone does not say that what is scaled by a thousand has decimals: sats become millisats so too.
      else if (
        (unknown.origin.kind === "decimal" && (shown !== undefined || scale !== 1_000n)) ||
        shown === "parsed" ||
        (isFromText && shown === "converted" && (scale !== 1_000n || unknown.origin.kind !== "whole")) ||
        becomesCents(unknown)
      )
        become(unknown, "decimal", "shown", shown === "parsed" ? undefined : "is scaled by a power of ten");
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
      suggests(addend, "minor-units") ||
      (addend.kind === "input" &&
        addend.shown === "whole" &&
        (addend.declared ?? addend.uninformed ?? addend.isColumn) !== undefined),
  );
  if (isInCents) {
    for (const unknown of addends
      .flatMap(factorsOf)
      .flatMap((factor) => unknownAt(factor, calculation) ?? []))
      if (unknown.origin.kind === "decimal" && unknown.origin.grade === "guessed") become(unknown, "whole");
    // `Number(text)` and `to_f` read cents as readily as decimals.
    for (const unknown of addends.flatMap((addend) => unknownAt(addend, calculation) ?? []))
      if (unknown.sites[0].shown === "converted" && addends.some(isWholeMoneyColumn))
        become(unknown, "whole", "guessed");
    return;
  }
  if (addends.some(isSize) && addends.some(({ kind }) => kind === "operation")) {
    for (const unknown of addends.flatMap((addend) => unknownAt(addend, calculation) ?? []))
      if (unknown.origin.grade === "guessed") become(unknown, "count", "guessed", "is added to a count");
    return;
  }
  const isAccumulated = addends.some(isRunningTotal);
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

function isWholeMoneyColumn(term: Term): boolean {
  return (
    term.kind === "input" &&
    term.isColumn === true &&
    term.shown === "whole" &&
    suggests(term, "money", "minor-units")
  );
}
