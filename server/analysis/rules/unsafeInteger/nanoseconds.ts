import { exactDecimal } from "../../../../shared/numbers/decimal";
import { ratio } from "../../../../shared/numbers/fraction";
import type { CallExpression } from "../../../syntax/expression";
import { none, shown, suggests } from "../../evidence";
import { exactOf } from "../../evaluation/exactValues";
import {
  type Calculation,
  factorsOf,
  knownAt,
  type Unknown,
  unknownAt,
  withTakes,
} from "../../flow/calculation";
import { AN_EPOCH } from "../../witness/ranges";
import { exampleOf, lead, witnessOf } from "../../witness/witness";
import { fractionWords, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";

const NANOSECONDS = 1_000_000_000n;
/** An instant in nanoseconds, all of whose digits matter. */
const INSTANT = AN_EPOCH * NANOSECONDS + 123_456_789n;

/** Nanoseconds since 1970 passed 2^53 in that same year. `isEpoch`: the result is known to be such an instant. */
export function checkNanoseconds(
  call: CallExpression,
  inspection: Inspection,
  isEpoch: boolean,
): Report | undefined {
  const instantIn = (calculation: Calculation): { unknown: Unknown; scale: bigint } | undefined => {
    const [result] = calculation.operands;
    const addends = result?.kind === "operation" && result.operator === "+" ? result.operands : [result];
    for (const addend of calculation.unknowns.length === addends.length ? addends : []) {
      const factors = addend ? factorsOf(addend) : [];
      const unknown = factors.map((factor) => unknownAt(factor, calculation)).find(Boolean);
      const scale = factors.reduce(
        (product, factor) => product * (knownAt(factor, calculation)?.paper.n ?? 1n),
        1n,
      );
      const isInstant = isEpoch || (unknown && suggests(unknown, "epoch-number"));
      if (unknown && isInstant && (scale === NANOSECONDS || scale === NANOSECONDS / 1000n))
        return { unknown, scale };
    }
    return undefined;
  };

  function faultOf(given: Calculation): Omit<Report, "on"> | undefined {
    const { unknown, scale } = instantIn(given) ?? {};
    const result = given.operands[0]?.expression;
    if (!scale || !result) return undefined;
    const values = given.unknowns.map((each) => ratio(each === unknown ? INSTANT / scale : INSTANT % scale));
    const witness = witnessOf(
      withTakes(given, "wholes", () => true),
      { values },
      inspection,
    );
    const { outcome, paper } = witness.supposed.evaluator.evaluate(result);
    const [value, meant] = [outcome.status === "known" ? outcome.value : undefined, exactOf(paper)];
    if (value?.type !== "float" || !meant || exactOf(value)?.equals(meant)) return undefined;
    // A product alone still prints as it should, and shows its error only as a BigInt.
    const isExposed =
      values.length > 1 ||
      inspection.flow
        .usesOf(call)
        .some(({ meaning }) => meaning?.kind === "conversion" && meaning.target === "whole");
    const fact = `${sourceText(call, inspection)} is stored as ${exactDecimal(value.value).toFixed()}, not ${fractionWords(meant)}`;
    return isExposed
      ? { message: `${lead(witness)}${fact}. Calculate in BigInts.`, example: exampleOf(witness, result) }
      : undefined;
  }

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) =>
        instantIn(calculation)
          ? shown("it is an instant in nanoseconds")
          : none("it is no instant in nanoseconds"),
      faultOf,
    },
    inspection,
  );
}
