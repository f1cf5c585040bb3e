import { ratio } from "../../../../shared/numbers/fraction";
import { lastNameIn } from "../../../syntax/names";
import { titleOf } from "../../../project/catalogue";
import { type CallExpression, spanOf } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import { type Evidence, guessed, isMoney, namingOf, shown, suggests } from "../../evidence";
import { divisionFixes, divisionRemedy } from "../../fixes/mends/divisions";
import { columnOf } from "../../flow/fields";
import type { Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Use } from "../../flow/uses";
import { type Arithmetic, keepsEveryDigit, placesKept, roundingsIn } from "../../library/meaning";
import { sourceText, valueText } from "../../wording";
import { guardsOf, isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";

const CENTS = 1999n;
const DECIMALS_MEANT = shown("the quotient is used as an amount with decimals");

/** `cents / 100` in integers, which is then treated as an amount with decimals. */
export function checkCents(
  call: CallExpression,
  { left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  const { flow, evaluator } = inspection;
  const divisor = evaluator.valueOf(right);
  if (divisor?.type !== "integer" || !exactOf(divisor)?.equals(100)) return undefined;
  const isCents = (term: Term): boolean =>
    term.kind !== "constant" &&
    (term.type === "integer"
      ? isMoney(namingOf(term))
      : term.type === undefined &&
        term.names.some((name) => suggests(lastNameIn(name), "whole-minor-units")));
  const terms = flow.termsOf(left);
  const [cents] = terms;
  // Code that takes the remainder too has split the amount on purpose.
  if (!cents || !terms.every(isCents) || guardsOf(call, inspection).mention(/%\s*100\b|divmod|modulo/))
    return undefined;
  const supposed = supposing([[left, { type: "integer", value: CENTS }]], inspection);
  const result = supposed.valueOf(call);
  for (const use of flow.usesOf(call)) {
    const [end, evidence] = withDecimalsAt(use, inspection) ?? [];
    if (!result || !end || !isWanted(evidence, inspection)) continue;
    return {
      on: call,
      evidence,
      fixes: () => divisionFixes(call, inspection),
      message: `With ${sourceText(left, inspection)} = ${CENTS}, ${sourceText(call, inspection)} is ${valueText(result, inspection)}, not ${Number(CENTS) / 100}. ${divisionRemedy(call, inspection)}.`,
      example: { result: call, evaluator: supposed, right: { type: "rational", value: ratio(CENTS, 100n) } },
      trail: [
        ...trailOf(cents, inspection),
        { ...spanOf(call), message: "divided as integers" },
        ...stepsTo(use, end),
      ],
    };
  }
  return undefined;
}

function withDecimalsAt(
  { kind, meaning, value, field, call }: Use,
  inspection: Inspection,
): [end: string, Evidence] | undefined {
  const withPlaces: [string, Evidence] = ["shown with decimals", DECIMALS_MEANT];
  const roundings = roundingsIn(meaning);
  if (meaning?.kind === "display" && roundings.length === 0) return withPlaces;
  if (
    roundings.some(
      (rounding) =>
        rounding.operand === value && (placesKept(rounding) ?? 0) > 0 && !keepsEveryDigit(rounding.precision),
    )
  )
    return withPlaces;
  if (meaning?.kind === "conversion" && /float|decimal/.test(meaning.target))
    return [`converted by ${call?.name}`, DECIMALS_MEANT];
  const column = field && columnOf(field, inspection);
  if (column && /decimal|float/.test(column.stored))
    return [`put in the ${column.stored} column ${titleOf(column)}`, DECIMALS_MEANT];
  return kind === "printed" ? ["printed", guessed("that the cents are meant to be shown")] : undefined;
}
