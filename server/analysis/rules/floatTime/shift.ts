import { ratio } from "../../../../shared/numbers/fraction";
import type { Value } from "../../../../shared/runtime/value";
import {
  type CallExpression,
  callWith,
  definitionOf,
  type Expression,
  operandsOf,
  spanOf,
} from "../../../syntax/expression";
import type { Evaluator } from "../../evaluation/evaluator";
import { type Evidence, shown, suggests } from "../../evidence";
import { isFloatLiteral } from "../../fixes/arithmetic";
import { secondsFixes } from "../../fixes/mends/conversions";
import { type Calculation, isConstant, isPowerOfTen, withTakes } from "../../flow/calculation";
import type { Term } from "../../flow/terms";
import type { Arithmetic } from "../../library/meaning";
import { scatter } from "../../witness/solve";
import { exampleOf, lead } from "../../witness/witness";
import { nanosecondsOf, sourceText } from "../../wording";
import { isInTest } from "../../flow/subject";
import { firstFault } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";

const ON_THE_SECOND: Value = { type: "time", subsecond: ratio(0n) };

/** `start + millis / 1000.0`. A clock's own reading has no last digit to spoil. */
export function checkShift(
  call: CallExpression,
  { operator, left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  const { flow, evaluator, language } = inspection;
  const seconds = definitionOf(right);
  const mayBeFloat =
    seconds.kind === "number"
      ? seconds.text.includes(".")
      : /division|conversion/.test(evaluator.meaningOf(seconds)?.kind ?? "") ||
        (seconds.kind === "call" && seconds.name === "*" && operandsOf(seconds).some(isFloatLiteral));
  if (!language.addsSecondsToTimes || !/[-+]/.test(operator) || !mayBeFloat || isInTest(inspection))
    return undefined;
  const isTime = ({ type, names }: Term): boolean =>
    !suggests({ names }, "clock") &&
    (type === "time" ||
      (type === undefined && names.some((name) => suggests(name, "moment") && !/^(t\d?|self)$/.test(name))));
  const starts = flow.termsOf(left);
  if (!starts.every(isTime)) return undefined;

  function faultOf(given: Calculation): Omit<Report, "on"> | undefined {
    const calculation = withTakes(given, "wholes", () => given.operations.length > 0);
    const shift = calculation.operands[0]?.expression;
    const faultIn = (trying: Evaluator): string | undefined => {
      const { outcome, paper } = shift ? trying.evaluate(shift) : {};
      if (outcome?.status !== "known" || outcome.value.type !== "float" || !paper) return undefined;
      const [computed, meant] = [outcome.value, paper].map((value) => {
        const time = supposing(
          [
            [left, ON_THE_SECOND],
            [right, value],
          ],
          inspection,
        ).valueOf(call);
        return time?.type === "time" ? nanosecondsOf(time.subsecond) : undefined;
      });
      return computed === meant ? undefined : `makes nsec ${computed}, not ${meant}`;
    };
    if (isConstant(calculation) && !starts.every(({ type }) => type === "time")) return undefined;
    const witness = scatter(
      { calculation, goal: "another nsec", goesWrong: (trying) => faultIn(trying) !== undefined },
      inspection,
    );
    return (
      witness && {
        span: right,
        fixes: () => secondsFixes(right, inspection),
        message: `${lead(witness)}${sourceText(call, inspection)} ${faultIn(witness.supposed.evaluator)}. Use a Rational.`,
        notes: ["that is for a Time on the second"],
        example:
          shift &&
          exampleOf(witness, timeShiftedBy(shift, call), timeOnPaper(shift, witness.supposed.evaluator)),
      }
    );
  }

  function timeOnPaper(shift: Expression, trying: Evaluator): Value | undefined {
    const { paper } = trying.evaluate(shift);
    return (
      paper &&
      supposing(
        [
          [left, ON_THE_SECOND],
          [right, paper],
        ],
        inspection,
      ).valueOf(call)
    );
  }

  const evidenceOf = ({ unknowns, knowns, operations }: Calculation): Evidence | undefined => {
    const isOfUnits =
      operations.length === 1 &&
      knowns.some(({ paper, parent }) =>
        parent?.operator === "/" ? isPowerOfTen(paper) : paper.d >= 1_000n && isPowerOfTen(paper.inverse()),
      );
    const isParsed =
      operations.length === 0 &&
      starts.every(({ type }) => type === "time") &&
      unknowns.some(({ sites }) => sites[0].isFromText);
    return unknowns.every(({ origin }) => origin.kind !== "measured") && (isOfUnits || isParsed)
      ? shown("seconds with decimals are added to a Time")
      : undefined;
  };
  return firstFault({ call, operands: [right], use: "added to a Time", evidenceOf, faultOf }, inspection);
}

/** `Time.at(0) + seconds`, which a script can run. */
function timeShiftedBy(seconds: Expression, call: CallExpression): CallExpression {
  const span = spanOf(call);
  const owner: Expression = { kind: "name", ...span, name: "Time", binding: { kind: "undeclared" } };
  const zero: Expression = { kind: "value", ...span, value: { type: "integer", value: 0n } };
  const start = callWith(call, { form: "method", name: "at", receiver: owner, args: [zero] });
  return callWith(call, { receiver: start, args: [seconds] });
}
