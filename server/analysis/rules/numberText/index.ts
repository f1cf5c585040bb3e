import { type CallExpression, type Expression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { digitsSeenAt, guessed, namingOf, shown, weakest } from "../../evidence";
import { isOnlyReadBack, printedBy } from "../../evidence/seenText";
import { placesOnPaper } from "../../fixes/mends/noise";
import { placesFixes } from "../../fixes/mends/text";
import { type Input, inputsOf, type Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Use } from "../../flow/uses";
import { givesCount, type Meaning, placesKept, roundingsIn, wholeNumber } from "../../library/meaning";
import { sourceText } from "../../wording";
import { guardsOf, isWanted } from "../faults";
import { stepsTo } from "../results";
import type { Inspection, Report, Rule } from "../rule";
import { checkAppendedExponent } from "./appendedExponent";
import { checkFixedText } from "./fixedText";
import { checkLargeProduct } from "./largeProduct";
import { firstExponent, printingOf, smallnessEvidence } from "./smallNumbers";
import { checkSmallQuotient } from "./smallQuotient";
import { checkUnpaddedFraction } from "./unpaddedFraction";

/** A string or a pattern that looks for the exponent's letter, or a way of printing that has none. */
const HANDLES_EXPONENT = /["'`/[(|]e(E|[-+]|\\[-+]|\[[-+\\]+\])?["'`/\])(|]|exponent|scientific/i;
const OPEN_RANGE = /\.\.\.?(-\d+)?$/;

export const numberText: Rule = {
  id: "number-text",
  summary:
    "Code that takes a number's text for what it is not: plain digits, whole cents, or the number itself.",
  level: "warning",
  calls: {
    arithmetic: (call, meaning, inspection) =>
      meaning.operator === "*"
        ? checkLargeProduct(call, inspection)
        : meaning.operator === "+"
          ? checkAppendedExponent(call, meaning, inspection)
          : undefined,
    pointSearch: checkPlaces,
    formatting: (call, { fields }, inspection) =>
      (fields.length === 0 ? checkChance : checkFixedText)(call, inspection),
    division: checkSmallQuotient,
    remainder: checkUnpaddedFraction,
    conversion: (call, { target }, inspection) =>
      target === "float" ? checkPrinted(call, inspection) : undefined,
    rounding: (call, meaning, inspection) =>
      (placesKept(meaning) ?? 0) >= firstExponent(inspection).places
        ? checkPrinted(call, inspection)
        : undefined,
  },
};

function checkPlaces(
  call: CallExpression,
  search: Meaning<"pointSearch">,
  inspection: Inspection,
): Report | undefined {
  const { flow } = inspection;
  const { places, digits, text } = firstExponent(inspection);
  for (const term of flow.termsOf(search.text)) {
    const number = term.kind === "input" ? term.printedFrom : undefined;
    const smallness = number && smallnessEvidence(number, places, inspection);
    if (!number || !isWanted(smallness, inspection)) continue;
    const use =
      search.gives === "position" ? measuredFrom(call, inspection) : countedFraction(call, inspection);
    if (!use || guardsOf(call, inspection).mention(HANDLES_EXPONENT)) return undefined;
    // A form that allows only a few places is seldom given so many.
    const onward = use.call ? flow.usesOf(use.call) : [];
    const isLimit = onward.length > 0 && onward.every(({ kind }) => kind === "compared");
    const evidence = weakest(smallness, isLimit && guessed("that so small a number is ever tested"));
    if (!isWanted(evidence, inspection)) continue;
    return {
      on: call,
      evidence,
      message: `With ${sourceText(number.expression, inspection)} = ${digits}, the text is "${text}", so its ${places} decimal places are miscounted. Print it without an exponent.`,
      example: printingOf(digits, call, inspection),
      fixes: () => placesFixes(search.text, inspection),
      trail: [
        ...trailOf(number, inspection),
        { ...spanOf(term.expression), message: "printed with all its digits" },
        ...stepsTo(use, "taken for its decimal places"),
      ],
    };
  }
  return undefined;
}

/** As in `text.length - text.indexOf(".") - 1`. */
function measuredFrom(position: CallExpression, { flow }: Analysis): Use | undefined {
  const isOffset = ({ call, value }: Use): boolean => call?.name === "+" && call.receiver === value;
  return flow
    .usesOf(position, isOffset)
    .find(({ call, value }) => call?.name === "-" && call.args[0] === value);
}

/** As in `text.split(".")[1].length`. */
function countedFraction(pieces: CallExpression, { flow, evaluator }: Analysis): Use | undefined {
  const takesLast = ({ name, args: [index] }: CallExpression): boolean =>
    /^(last|pop)$/.test(name) ||
    (/^(\[\]|at|fetch)$/.test(name) && (wholeNumber(evaluator.valueOf(index)) ?? 0) !== 0);
  const isCount = ({ meaning }: Use): boolean => givesCount(meaning);
  const keepsText = ({ kind, meaning }: Use): boolean =>
    kind === "printed" || (meaning?.kind === "source" && meaning.from !== undefined);
  const uses = flow.usesOf(pieces, keepsText);
  const taken = uses.flatMap(({ field }) => field?.part?.(1) ?? []);
  return (
    uses.find((use) => isCount(use) && use.through.some(takesLast)) ??
    taken.flatMap((read) => flow.usesOf(read, keepsText)).find(isCount)
  );
}

/** `rand.to_s[2..]` is taken for a string of digits. */
function checkChance(call: CallExpression, inspection: Inspection): Report | undefined {
  const { flow, file, language } = inspection;
  const operand: Expression | undefined = call.receiver ?? call.args[0];
  const takesRest = ({ name, args: [first, more] }: CallExpression): boolean =>
    /^(\[\]|slice|substr(ing)?)$/.test(name)
      ? first !== undefined &&
        !more &&
        (language.slicesByRange ? OPEN_RANGE.test(file.textOf(first)) : name !== "[]")
      : /^(delete(_prefix)?|g?sub|replace|split|partition)$/.test(name);
  const cutIn = ({ through, call: last }: Use): CallExpression | undefined =>
    [...through, ...(last ? [last] : [])].find(takesRest);
  const cut = flow.usesOf(call).map(cutIn).find(Boolean);
  const isChance = (term: Term): boolean =>
    term.kind === "input" && term.shown === "measured" && term.bounds?.isBelowOne === true;
  const number = cut && operand && flow.termsOf(operand).find(isChance);
  const { places, digits, text } = firstExponent(inspection);
  // What goes wrong in one call in a million is for an audit.
  const evidence =
    places > 6
      ? guessed("that only digits will do")
      : shown("a random number is printed, and taken for digits");
  if (!cut || !number || !isWanted(evidence, inspection)) return undefined;
  return {
    on: call,
    evidence,
    message: `About 1 in ${(10 ** (places - 1)).toLocaleString("en-US")} random numbers is so small that it prints with an exponent, as ${digits} is "${text}". Draw an integer instead.`,
    example: printingOf(digits, call, inspection),
    trail: [...trailOf(number, inspection), { ...spanOf(cut), message: "printed, and taken for digits" }],
  };
}

/** A number that is kept to many places, and then printed, is meant to show them. */
function checkPrinted(call: CallExpression, inspection: Inspection): Report | undefined {
  const { flow, evaluator } = inspection;
  const isShownInFull = (each: Use): boolean =>
    each.kind === "printed" &&
    roundingsIn(each.meaning).length === 0 &&
    !isOnlyReadBack(printedBy(each, flow)) &&
    digitsSeenAt(each, inspection).grade !== "none";
  const use = flow.usesOf(call).find(isShownInFull);
  if (!use || !isWanted(shown("a number with many places is printed"), inspection)) return undefined;
  const { places, digits, text } = firstExponent(inspection);
  // Rounding that only takes the error off a sum or a product adds no places.
  const meaning = evaluator.meaningOf(call);
  const [rounding] = roundingsIn(
    meaning?.kind === "conversion" ? evaluator.meaningOf(meaning.operand) : meaning,
  );
  const isCoarse = (term: Term): boolean =>
    term.kind === "operation" && !hasQuotient(term) && placesOnPaper(term, inspection) < places;
  if (rounding && flow.termsOf(rounding.operand).every((term) => term.kind === "constant" || isCoarse(term)))
    return undefined;
  const isFine = (input: Input): boolean =>
    input.type === "float" &&
    input.shown === "decimal" &&
    !input.demoted &&
    (input.bounds?.places ?? 0) >= places &&
    !namingOf(input).seemsMeasured;
  const number = flow.termsOf(call).flatMap(inputsOf).find(isFine);
  return (
    number && {
      on: call,
      message: `With ${sourceText(call, inspection)} = ${digits}, the text is "${text}", not "${digits}". Print it to fixed places.`,
      example: printingOf(digits, call, inspection),
      trail: [...trailOf(number, inspection), ...stepsTo(use)],
    }
  );
}

/** A division by 100 only moves the point. */
function hasQuotient(term: Term): boolean {
  if (term.kind !== "operation") return false;
  return (term.operator === "/" && term.operands[1]?.kind !== "constant") || term.operands.some(hasQuotient);
}
