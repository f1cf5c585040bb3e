// `t.toFixed(2).slice(-2)` rounds the whole number and keeps only its fraction, so what is carried is thrown away.
import { nearestDouble } from "../../../../shared/numbers/binaryFormat";
import { ratio, scaled } from "../../../../shared/numbers/fraction";
import { type CallExpression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { shown } from "../../evidence";
import { isSameValue } from "../../flow/sameValue";
import { placesKept, type Rounding, wholeNumber } from "../../library/meaning";
import { fractionWords, sourceText, valueText } from "../../wording";
import { isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { expressionsAround } from "../spelled";
import { grainOf, shortfallUnder } from "./grain";
import { wholeUnitsAt } from "./split";

export function checkPrintedFraction(
  call: CallExpression,
  rounding: Rounding,
  inspection: Inspection,
): Report | undefined {
  const { operand: number } = rounding;
  const places = placesKept(rounding) ?? 0;
  const taking = places > 0 ? takingOfFraction(call, places, inspection) : undefined;
  const isCutToo = (): boolean =>
    expressionsAround(call, inspection).some((other) => {
      const whole = other.kind === "call" ? wholeUnitsAt(other, inspection) : undefined;
      return whole !== undefined && isSameValue(whole.reads[0], number, inspection);
    });
  const shortfall =
    taking && isCutToo() && shortfallUnder(scaled(1n, 10n, -places), grainOf(number, inspection));
  if (!shortfall || !isWanted(shown("the fraction is rounded, and the whole units are cut"), inspection))
    return undefined;
  const given = ratio(2n).sub(shortfall);
  const evaluator = supposing([[number, { type: "float", value: nearestDouble(given) }]], inspection);
  const text = evaluator.valueOf(call);
  const name = sourceText(number, inspection);
  return (
    text && {
      on: call,
      message: `With ${name} = ${fractionWords(given)}, the fraction is taken from ${valueText(text, inspection)}, while the whole units are cut to 1. Round ${name} before splitting it.`,
      trail: [
        { ...spanOf(call), message: `rounded by ${call.name}` },
        { ...spanOf(taking), message: "cut down to its fraction" },
      ],
      example: { result: call, evaluator, right: { type: "string", value: `1.${"9".repeat(places)}` } },
    }
  );
}

/** `slice(-2)`, Ruby's `[-2, 2]`, or the second piece of `split(".")`. */
function takingOfFraction(
  text: CallExpression,
  places: number,
  { evaluator }: Analysis,
): CallExpression | undefined {
  const callOn = (receiver: CallExpression): CallExpression | undefined =>
    receiver.parent?.kind === "call" && receiver.parent.receiver === receiver ? receiver.parent : undefined;
  const indexOf = ({ args: [index] }: CallExpression): number | undefined =>
    wholeNumber(evaluator.valueOf(index));
  const first = callOn(text);
  if (first && /^(slice|substr|\[\])$/.test(first.name) && indexOf(first) === -places) return first;
  const piece = first && evaluator.meaningOf(first)?.kind === "pointSearch" ? callOn(first) : undefined;
  return piece && (indexOf(piece) === 1 || /^(last|pop)$/.test(piece.name)) ? piece : undefined;
}
