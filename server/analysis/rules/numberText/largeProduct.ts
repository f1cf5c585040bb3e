// A token with 18 decimals is counted in units so small that 1,000 tokens print as "1e+21".
import { ratio } from "../../../../shared/numbers/fraction";
import type { CallExpression } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import { digitsSeenAt, type Evidence, guessed, measurementIn, shown, weakest } from "../../evidence";
import { type Calculation, isSurelyFloat, scaleOf } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { type Meaning, placesKept } from "../../library/meaning";
import { admits } from "../../witness/ranges";
import { exampleOf, witnessOf } from "../../witness/witness";
import { fractionWords, sourceText } from "../../wording";
import { firstFault } from "../faults";
import { stepsTo } from "../results";
import type { Inspection, Report } from "../rule";

const AMOUNT = 1_000n;
const TOKEN_SCALE = 10n ** 18n;

export function checkLargeProduct(call: CallExpression, inspection: Inspection): Report | undefined {
  // A bit operator would wrap it, and Ruby's `round` gives an Integer.
  const isRoundedInFull = ({ meaning, call: rounding }: Use): boolean =>
    inspection.language.everyNumberIsFloat &&
    meaning?.kind === "rounding" &&
    rounding?.form === "method" &&
    !meaning.viaText;
  // JavaScript's `toFixed` gives up at 1e21 too.
  const isPrintedWhole = (meaning: Meaning | undefined): boolean =>
    inspection.language.everyNumberIsFloat &&
    meaning?.kind === "formatting" &&
    meaning.fields.some((field) => placesKept(field) === 0);
  const use = inspection.flow
    .usesOf(call, isRoundedInFull)
    .find(
      ({ kind, meaning }) => (kind === "printed" && meaning?.kind !== "display") || isPrintedWhole(meaning),
    );
  if (!use) return undefined;

  const evidenceOf = (calculation: Calculation): Evidence | undefined => {
    const { unknowns, operations } = calculation;
    const scales = unknowns.filter(({ takes, origin }) => takes === "scales" && origin.grade === "shown");
    const isScaled = scales.length === 1 || (scaleOf(calculation) ?? 0n) >= TOKEN_SCALE;
    const amounts = { ...calculation, unknowns: unknowns.filter((unknown) => !scales.includes(unknown)) };
    if (!isScaled || operations.length > 1 || amounts.unknowns.length !== 1 || !isSurelyFloat(amounts))
      return undefined;
    const source =
      scales.length > 0
        ? guessed("that the exponent can be 18")
        : shown("an amount is scaled by 10^18 or more");
    return (
      measurementIn(calculation) ?? weakest(source, use.kind === "printed" && digitsSeenAt(use, inspection))
    );
  };

  const faultOf = (calculation: Calculation): Omit<Report, "on"> | undefined => {
    const result = calculation.operands[0]?.expression;
    const values = calculation.unknowns.map(({ takes }) => ratio(takes === "scales" ? TOKEN_SCALE : AMOUNT));
    if (!result || values.length === 0 || !admits(calculation, values)) return undefined;
    const witness = witnessOf(calculation, { values }, inspection);
    const { outcome, paper } = witness.supposed.evaluator.evaluate(result);
    const [value, meant] = [
      outcome.status === "known" && !outcome.approximate ? outcome.value : undefined,
      exactOf(paper),
    ];
    const text = value?.type === "float" ? inspection.language.numbers.print(value.value) : "";
    if (!meant || !text.includes("e")) return undefined;
    const digits = fractionWords(meant);
    return {
      message: `With ${witness.text}, ${sourceText(call, inspection)} prints as "${text}", not "${digits}". Calculate in an exact type.`,
      trail: stepsTo(use),
      example: exampleOf(witness, result, { type: "string", value: digits }),
    };
  };

  return firstFault({ call, operands: [call], evidenceOf, faultOf }, inspection);
}
