import { titleOf } from "../../../project/catalogue";
import { type CallExpression, spanOf } from "../../../syntax/expression";
import { lastNameIn, promisesMinorUnits } from "../../../vocabulary";
import { exactOf } from "../../evaluation/exactValues";
import { divisionFixes } from "../../fixes/mends/divisions";
import { type Evidence, guessed, SHOWN } from "../../flow/calculation";
import { columnOf } from "../../flow/fields";
import { isMoney, namingOf } from "../../flow/origins";
import type { Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Use } from "../../flow/uses";
import { type Arithmetic, placesKept } from "../../library/meaning";
import { sourceText, valueText } from "../../wording";
import { guardsOf, isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";

const CENTS = 1999n;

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
      : term.type === undefined && term.names.some((name) => promisesMinorUnits(lastNameIn(name))));
  const terms = flow.termsOf(left);
  const [cents] = terms;
  // Code that takes the remainder too has split the amount on purpose.
  if (!cents || !terms.every(isCents) || guardsOf(call, inspection).mention(/%\s*100\b|divmod|modulo/))
    return undefined;
  const result = supposing([[left, { type: "integer", value: CENTS }]], inspection).valueOf(call);
  for (const use of flow.usesOf(call)) {
    const [end, evidence] = withDecimalsAt(use, inspection) ?? [];
    if (!result || !end || !isWanted(evidence, inspection)) continue;
    return {
      on: call,
      evidence,
      fixes: () => divisionFixes(call, inspection),
      message: `With ${sourceText(left, inspection)} = ${CENTS}, ${sourceText(call, inspection)} is ${valueText(result, inspection)}, not ${Number(CENTS) / 100}, and is then ${end}. Use fdiv.`,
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
  const shown: [string, Evidence] = ["shown with decimals", SHOWN];
  if (meaning?.kind === "display")
    return call?.options?.has("precision") &&
      exactOf(inspection.evaluator.valueOf(call.options.get("precision")))?.n === 0n
      ? undefined
      : shown;
  const roundings =
    meaning?.kind === "formatting" ? meaning.fields : meaning?.kind === "rounding" ? [meaning] : [];
  if (roundings.some((rounding) => rounding.operand === value && (placesKept(rounding) ?? 0) > 0))
    return shown;
  if (meaning?.kind === "conversion" && /float|decimal/.test(meaning.target))
    return [`converted by ${call?.name}`, SHOWN];
  const column = field && columnOf(field, inspection);
  if (column && /decimal|float/.test(column.stored))
    return [`put in the ${column.stored} column ${titleOf(column)}`, SHOWN];
  return kind === "printed" ? ["printed", guessed("that the cents are meant to be shown")] : undefined;
}
