// Whether a divisor can be zero, and whether a result that is not finite does harm.
import {
  type CallExpression,
  constructOf,
  contains,
  definitionOf,
  type Expression,
  operandsOf,
} from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import { exactOf } from "../evaluation/exactValues";
import { factorsOf } from "../flow/calculation";
import type { Following } from "../flow/flow";
import { isSameValue } from "../flow/sameValue";
import { inputsOf, isRunningTotal, type Term } from "../flow/terms";
import { isHandedOn, type Use } from "../flow/uses";
import { isOperation } from "../library/meaning";
import { doubted, guessed, quotedName, shown } from "./evidence";
import { isForMachines, suggests } from "./names";
import { reaches } from "./narrowing";
import { isSize } from "./origins";
import { textSeenAt } from "./seenText";
import type { Evidence } from "./sources";

export function harmAt({ kind }: Use): Evidence {
  return /rounded|cut|printed/.test(kind)
    ? shown("it is rounded or printed")
    : guessed("that the code which takes the result does not test it");
}

/** A width that is divided among no boxes is not drawn either, so it takes more than being handed on. */
export function harmOfQuotient(call: CallExpression, use: Use, { file }: Following): Evidence {
  const harm = harmAt(use);
  const name = [...operandsOf(call).map((operand) => lastNameIn(file.textOf(operand))), ...use.names].find(
    isForMachines,
  );
  return harm.grade === "guessed" ? doubted(harm, name) : harm;
}

/** The first use at which a result that is not finite raises or is shown to people, or else is handed on. */
export function harmedBy(call: CallExpression, subject: Following): Use | undefined {
  const { flow, evaluator, language } = subject;
  const spreads = ({ kind, meaning, value }: Use): boolean =>
    (kind === "calculated" &&
      !(isOperation(meaning) && meaning.operator === "/" && meaning.right === value)) ||
    (meaning?.kind === "conversion" && meaning.target === "float");
  // A clamp stops an Infinity. On the NaN of 0 / 0 Ruby's raises, and JavaScript's lets it through.
  const mayBeNaN = evaluator.meaningOf(call)?.kind === "division" && !evaluator.valueOf(call.receiver);
  // Only JavaScript's `||` takes NaN for false, and only on its left.
  const catches = (step: CallExpression): boolean =>
    evaluator.meaningOf(step)?.kind === "extreme"
      ? !mayBeNaN
      : language.everyNumberIsFloat &&
        step.name === "||" &&
        !step.args.some((right) => contains(right, call));
  // JavaScript rounds NaN to NaN, which `|| 0` can still catch.
  const isCaught = ({ through, call: taker }: Use): boolean =>
    through.some(catches) ||
    (language.everyNumberIsFloat &&
      taker?.parent?.kind === "call" &&
      taker.parent.name === "||" &&
      evaluator.meaningOf(taker)?.kind === "rounding");
  const isUnread = (use: Use): boolean => use.kind === "printed" && textSeenAt(use, subject).grade === "none";
  const uses = flow
    .usesOf(call, spreads)
    .filter((use) => !isCaught(use) && !isUnread(use) && reaches("not finite", use, subject));
  return uses.find((use) => harmAt(use).grade === "shown") ?? uses.find(isHandedOn);
}

/** The whole that a ratio or a percentage is taken of, or the count of a mean. */
export function wholeOfPart(
  call: CallExpression,
  divisor: Term,
  use: Use,
  subject: Following,
): Evidence | undefined {
  const mayBeZero = (term: Term): boolean =>
    term.kind === "input" &&
    !term.isFixed &&
    !/scale|measured/.test(term.shown ?? "") &&
    !suggests(term, "scale", "rate");
  const names = factorsOf(divisor)
    .filter(mayBeZero)
    .flatMap((factor) => factor.names);
  // What is rounded up is a number of pages or batches, whose size is a setting.
  if (use.meaning?.kind === "rounding" && use.meaning.mode === "ceiling") return undefined;
  const isMeasured = (part: Term): boolean => inputsOf(part).some(({ shown }) => shown === "measured");
  if (call.receiver && subject.flow.termsOf(call.receiver).every(isMeasured)) return undefined;
  if (isSumWithDividend(call, subject)) return guessed("that all the parts of the sum can be 0");
  if (isRangeOfDividend(call, subject)) return guessed("that the two ends of the range can be equal");
  const isOfWhole =
    isRatioOfIntegers(call, subject) ||
    isRelativeChange(call, subject) ||
    suggests({ names: [subject.flow.nameGivenTo(call) ?? "", ...use.names] }, "mean") ||
    (isPercentage(call, use, subject) && (harmAt(use).grade === "shown" || suggests(use, "percentage")));
  const name =
    names.find((each) => suggests(each, "tally", "total")) ?? (isOfWhole ? names.at(-1) : undefined);
  return name === undefined ? undefined : guessed(`that ${quotedName(name)} can be 0`);
}

/** `wins / (wins + losses)` */
function isSumWithDividend({ receiver, args: [divisor] }: CallExpression, subject: Following): boolean {
  const addends = divisor ? chainOf(divisor, "+", subject) : [];
  if (!receiver || addends.length < 2 || addends.some(subject.evaluator.valueOf)) return false;
  return chainOf(receiver, "*", subject).some((factor) =>
    addends.some((addend) => isSameValue(factor, addend, subject)),
  );
}

/** `(value - min) / (max - min)` */
function isRangeOfDividend({ receiver, args: [divisor] }: CallExpression, subject: Following): boolean {
  const [end, start, more] = divisor ? chainOf(divisor, "-", subject) : [];
  if (!receiver || !end || !start || more || [end, start].some(subject.evaluator.valueOf)) return false;
  return chainOf(receiver, "*", subject).some((factor) => {
    const [, from] = chainOf(factor, "-", subject);
    return from !== undefined && isSameValue(from, start, subject);
  });
}

/** `(now - before) / before` */
function isRelativeChange({ receiver, args: [divisor] }: CallExpression, subject: Following): boolean {
  const [, start, more] = receiver ? chainOf(receiver, "-", subject) : [];
  return start !== undefined && divisor !== undefined && !more && isSameValue(start, divisor, subject);
}

/** The operands of a run of one operator, as the code spells them. */
function chainOf(whole: Expression, operator: string, subject: Following): Expression[] {
  const meaning = subject.evaluator.meaningOf(definitionOf(whole));
  if (meaning?.kind === "conversion") return chainOf(meaning.operand, operator, subject);
  return meaning?.kind === "arithmetic" && meaning.operator === operator
    ? [meaning.left, meaning.right].flatMap((side) => chainOf(side, operator, subject))
    : [whole];
}

/** `done.to_f / all` is how Ruby divides counts, and it turns a ZeroDivisionError into a silent NaN. */
function isRatioOfIntegers(call: CallExpression, { evaluator, language }: Following): boolean {
  const isMadeFloat = (operand: Expression): boolean => evaluator.meaningOf(operand)?.kind === "conversion";
  // A constant, as in `60 / interval.to_f`, is no part of a whole.
  if (evaluator.valueOf(call.receiver)) return false;
  return !language.everyNumberIsFloat && (call.name === "fdiv" || operandsOf(call).some(isMadeFloat));
}

/** `done / all * 100` and `100 * done / all`, but not `round(x * 100) / 100`, which only keeps two places. */
function isPercentage({ receiver }: CallExpression, { call, through }: Use, subject: Following): boolean {
  const isHundred = (factor: Expression): boolean =>
    exactOf(subject.evaluator.valueOf(factor))?.equals(100) === true;
  const factors = [
    ...(receiver ? chainOf(receiver, "*", subject) : []),
    ...through.flatMap((step) => (step.name === "*" ? operandsOf(step) : [])),
  ];
  const isScaledBack = call?.parent?.kind === "call" && call.parent.name === "/";
  return !isScaledBack && factors.length > 1 && factors.some(isHundred);
}

/** Ruby's Integers raise on a zero divisor. That is no fault of floats, but is the usual one in a percentage of a count. */
export function isUnrescuedPercentage(
  call: CallExpression,
  divisor: Term,
  use: Use,
  subject: Following,
): boolean {
  const isCount = isSize(divisor) || suggests(divisor, "tally", "total");
  return isCount && isPercentage(call, use, subject) && !expectedZero(call, subject);
}

/** Code that rescues ZeroDivisionError expects a zero, though a Float never raises that. */
export function expectedZero(call: CallExpression, { program }: Following): Evidence | undefined {
  const mentions = program.fileOf(call).ir.mentionsOf("ZeroDivisionError");
  for (let part: Expression | undefined = call; part; part = part.parent) {
    const { handlers = [], body } = constructOf(part, "try") ?? {};
    const isRescued = handlers.some((handler) => mentions.some((mention) => contains(handler, mention)));
    if (body && contains(body, call) && isRescued)
      return shown("the code rescues ZeroDivisionError, which a Float does not raise");
  }
  return undefined;
}

export function zeroEvidence(term: Term, { evaluator }: Following): Evidence | undefined {
  // What is calculated from a default has lost the names by which its guards are found.
  const isDefault = (part: Term): boolean =>
    part.kind === "constant" &&
    (part.isDefault === true ||
      (evaluator.meaningOf(part.expression)?.kind === "conversion" && part.parts.some(isDefault)));
  if (term.kind === "constant") {
    if (exactOf(evaluator.valueOf(term.expression))?.n !== 0n) return undefined;
    if (isDefault(term)) return shown("the code gives it a default of 0");
    return term.heldBy && guessed("that it can still hold the 0 that it starts from");
  }
  if (isRunningTotal(term)) return guessed("that there can be nothing to add up");
  return isSize(term) ? guessed("that there can be nothing to count") : undefined;
}
