// Text with separators that is only half cleaned before it is parsed.
import { type CallExpression, controlAround, type Expression, spanOf } from "../../../syntax/expression";
import { type Evidence, guessed, shown } from "../../evidence";
import { separatorFixes } from "../../fixes/mends/text";
import { sourceText, valueText } from "../../wording";
import { guardsOf, isWanted, quiet } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { cleanedBy, cleaningsBefore } from "./cleanings";

/** If the cleaning makes sense of `handled`, its author expects `sample` too. */
interface Format {
  handled: string;
  sample: string;
  evidence: Evidence;
  remedy: string;
}

const MEANT = { thousands: "1234.56", millions: "1234567.89" };
const GROUPED = shown("the code takes out a thousands separator, so the text has them");
const MAY_BE_GROUPED = guessed("that the text can have a thousands separator");
const FORMATS: Format[] = [
  { handled: "1,234.56", sample: "1,234,567.89", evidence: GROUPED, remedy: "Remove every separator" },
  { handled: "1.234,56", sample: "1.234.567,89", evidence: GROUPED, remedy: "Remove every separator" },
  { handled: "1 234,56", sample: "1 234 567,89", evidence: GROUPED, remedy: "Remove every separator" },
  { handled: "1 234.56", sample: "1 234 567.89", evidence: GROUPED, remedy: "Remove every separator" },
  {
    handled: "1234,56",
    sample: "1.234,56",
    evidence: MAY_BE_GROUPED,
    remedy: "Remove thousands separators first, or refuse them",
  },
  { handled: "$1234.56", sample: "$1,234.56", evidence: MAY_BE_GROUPED, remedy: "Remove the commas too" },
  { handled: "£1234.56", sample: "£1,234.56", evidence: MAY_BE_GROUPED, remedy: "Remove the commas too" },
];
/** A function that looks at the text's form may have refused or cleaned a grouped number. */
const INSPECTS_TEXT = /\.(test|match|includes?|(last)?indexOf|r?index)\b|=~|!~/i;

export function checkSeparators(
  call: CallExpression,
  text: Expression,
  inspection: Inspection,
): Report | undefined {
  const [source, cleanings = []] = cleaningsBefore(text, inspection) ?? [];
  if (!source || cleanings.length === 0 || inspection.evaluator.valueOf(source)) return undefined;
  if (controlAround(call)?.isNumeric) return quiet("a numeric control gives no separators", inspection);
  const cleaned = (sample: string): string => cleanedBy(cleanings, sample);
  const expected = FORMATS.filter(({ handled }) => cleaned(handled) === MEANT.thousands);
  // Code that copes with one kind of grouping is not expected to cope with another.
  const grouped = expected.filter(({ evidence }) => evidence === GROUPED);
  for (const { sample, evidence, remedy } of grouped.length > 0 ? grouped : expected) {
    const meant = sample.includes("567") ? MEANT.millions : MEANT.thousands;
    if (cleaned(sample) === meant || !isWanted(evidence, inspection)) continue;
    if (evidence !== GROUPED && guardsOf(call, inspection).mention(INSPECTS_TEXT)) continue;
    const evaluator = supposing([[text, { type: "string", value: cleaned(sample) }]], inspection);
    const { outcome } = evaluator.evaluate(call);
    // A parser that refuses the text loses nothing.
    if (
      outcome.status !== "known" ||
      (evidence !== GROUPED && outcome.value.type === "float" && Number.isNaN(outcome.value.value))
    )
      continue;
    const isWhole = inspection.evaluator.meaningOf(call)?.kind === "rounding";
    const right = isWhole ? Math.trunc(Number(meant)) : Number(meant);
    const partial =
      evidence === GROUPED ? cleanings.find(({ firstOf }) => firstOf?.test(sample.charAt(1))) : undefined;
    return {
      on: call,
      evidence,
      message: `With ${sourceText(source, inspection)} = "${sample}", ${call.name} gets "${cleaned(sample)}" and gives ${valueText(outcome.value, inspection)}, not ${right}. ${remedy}.`,
      trail: [
        ...cleanings.map((each) => ({ ...spanOf(each.call), message: `cleaned by ${each.call.name}` })),
        { ...spanOf(call), message: `parsed by ${call.name}` },
      ],
      example: { result: call, evaluator, right: { type: "float", value: right } },
      fixes: () => (partial ? separatorFixes(partial.call, inspection) : []),
    };
  }
  return undefined;
}
