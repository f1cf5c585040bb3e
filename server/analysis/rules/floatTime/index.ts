import { ratio } from "../../../../shared/numbers/fraction";
import { known, type Value } from "../../../../shared/runtime/value";
import { type CallExpression, callWith, type Expression } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluation, Evaluator } from "../../evaluation/evaluator";
import { decimalsIn, type Evidence, none, shown, suggests } from "../../evidence";
import { hidesSubseconds } from "../../evidence/harms";
import { secondsFixes } from "../../fixes/mends/conversions";
import { type Calculation, isConstant, type Unknown, withTakes } from "../../flow/calculation";
import { AN_EPOCH } from "../../witness/ranges";
import { solve } from "../../witness/solve";
import { sweep } from "../../witness/sweep";
import { exampleOf, lead } from "../../witness/witness";
import { nanosecondsOf, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report, Rule } from "../rule";
import { checkShift } from "./shift";

const ONE: Value = { type: "integer", value: 1n };
/** At .123, the `to_f` of a Time is not the nearest double. */
const FIRST_MILLISECONDS = { written: 123n, ofTime: 124n };

export const floatTime: Rule = {
  id: "float-time",
  summary: "Float seconds that put a Ruby Time off by a nanosecond or more.",
  level: "warning",
  calls: {
    time(call, { seconds, builtIn }, inspection) {
      const report = seconds
        .map((argument) => checkSeconds(call, builtIn, argument, inspection))
        .find(Boolean);
      return unlessHidden(report, call, inspection);
    },
    arithmetic: (call, meaning, inspection) =>
      unlessHidden(checkShift(call, meaning, inspection), call, inspection),
  },
};

function unlessHidden(
  report: Report | undefined,
  time: CallExpression,
  inspection: Inspection,
): Report | undefined {
  return report && hidesSubseconds(time, inspection) ? undefined : report;
}

function checkSeconds(
  call: CallExpression,
  builtIn: CallExpression,
  seconds: Expression,
  inspection: Inspection,
): Report | undefined {
  const position = call.args.indexOf(seconds);

  function faultOf(given: Calculation): Omit<Report, "on"> | undefined {
    const calculation = withTakes(given, "decimals", isStoredTime);
    const faultIn = (evaluator: Evaluator): string | undefined =>
      nanoseconds(calculation.call, position, evaluator);
    const first = FIRST_MILLISECONDS[given.unknowns.some(isStoredTime) ? "ofTime" : "written"];
    const goal = `another nsec after ${first} from argument ${position} of ${call.args.length}`;
    const question = {
      calculation,
      goal,
      goesWrong: (evaluator: Evaluator) => faultIn(evaluator) !== undefined,
    };
    const instant = (attempt: number): bigint => AN_EPOCH * 1_000n + first + BigInt(attempt);
    const witness =
      (position === 0
        ? solve(question, ([given], attempt) => given?.sub(ratio(instant(attempt), 1_000n)), inspection)
        : undefined) ?? sweep(question, inspection);
    if (!witness) return undefined;
    const subject = isConstant(calculation) ? sourceText(seconds, inspection) : "this";
    const traced = calculation.operands[0]?.expression ?? seconds;
    return {
      span: seconds,
      message: `${lead(witness)}${subject} ${faultIn(witness.supposed.evaluator)}. Use a Rational.`,
      example: exampleOf(
        witness,
        witness.supposed.evaluator.valueOf(calculation.call) ? calculation.call : timeAt(traced, builtIn),
      ),
      fixes: () => secondsFixes(seconds, inspection),
    };
  }

  return firstFault(
    { call: builtIn, operands: [seconds], use: "made into a Time", evidenceOf, faultOf },
    inspection,
    call,
  );
}

/** The same fraction of a second, where the other fields are not known. */
function timeAt(seconds: Expression, builtIn: CallExpression): CallExpression {
  return callWith(builtIn, { name: "at", args: [seconds], options: undefined });
}

/** Here names that speak of clocks excuse nothing: only a float that is read from one does. */
function evidenceOf(calculation: Calculation): Evidence | undefined {
  const { unknowns, operations } = calculation;
  if (operations.length === 0 && unknowns.some(isStoredTime))
    return shown("a Time goes through a float and back");
  if (unknowns.some(({ origin }) => origin.kind === "measured"))
    return none("its seconds are read from a clock");
  return operations.some(({ operator }) => operator === "/")
    ? shown("its seconds are a quotient")
    : decimalsIn(calculation);
}

/** A Time that goes through a float and back is no longer equal to itself. */
function isStoredTime({ origin, sites: [{ demoted, shown, names }] }: Unknown): boolean {
  return (
    origin.kind === "measured" &&
    (demoted === "time" || shown === "converted") &&
    !suggests({ names }, "clock")
  );
}

/** The other fields cannot change the fraction of a second, so any value does for those that are not constant. */
function nanoseconds(call: CallExpression, position: number, evaluator: Evaluator): string | undefined {
  const seconds = call.args[position];
  if (!seconds || evaluator.valueOf(seconds)?.type !== "float") return undefined;
  const others = call.args.filter((operand) => operand !== seconds && !evaluator.valueOf(operand));
  const assumed = others.map((operand) => [operand, { outcome: known(ONE), paper: ONE, height: 0 }] as const);
  const evaluation = evaluator
    .assuming(new Map<Expression, Evaluation>([...assumed, [seconds, evaluator.evaluate(seconds)]]))
    .evaluate(call);
  const [{ outcome }, paper] = [evaluation, surprisingPaper(evaluation)];
  if (outcome.status !== "known" || outcome.value.type !== "time" || paper?.type !== "time") return undefined;
  return `makes nsec ${nanosecondsOf(outcome.value.subsecond)}, not ${nanosecondsOf(paper.subsecond)}`;
}
