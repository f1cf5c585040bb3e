import { known, type Value } from "../../../shared/runtime/value";
import { type CallExpression, type Expression, operandsOf } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { surprisingPaper } from "../evaluation/difference";
import type { Evaluation, Evaluator } from "../evaluation/evaluator";
import { formulaOf, hasDecimalInput, isSurelyFloat } from "../evidence/formula";
import { sweepMainInput } from "../evidence/sweep";
import { trial, valuesText } from "../evidence/trials";
import { nanosecondsOf, sourceText } from "../wording";
import type { Rule } from "./rule";

const ONE: Value = { type: "integer", value: 1n };

export const floatTime: Rule = {
  id: "float-time",
  summary: "Float seconds that put a Ruby Time off by a nanosecond or more.",
  level: "warning",
  cues: ["time"],

  call(call, meaning, analysis) {
    if (meaning.kind !== "time") return undefined;
    for (const seconds of meaning.seconds) {
      const fact = knownFault(call, seconds, analysis) ?? possibleFault(call, seconds, analysis);
      if (fact === undefined) continue;
      const { remedies } = analysis.language;
      return {
        on: call,
        span: seconds,
        message: `${fact}. Use a Rational.`,
        fixes: () => [remedies.exactSeconds?.(seconds, analysis)],
      };
    }
    return undefined;
  },
};

/** The other fields cannot change the fraction of a second, so any value does for those that are not constant. */
function nanoseconds(call: CallExpression, seconds: Expression, evaluator: Evaluator): string | undefined {
  const others = operandsOf(call).filter(
    (operand) => operand !== seconds && call.args.includes(operand) && !evaluator.valueOf(operand),
  );
  const assumed = others.map((operand) => [operand, { outcome: known(ONE), paper: ONE, height: 0 }] as const);
  const evaluation = evaluator
    .assuming(new Map<Expression, Evaluation>([...assumed, [seconds, evaluator.evaluate(seconds)]]))
    .evaluate(call);
  const [{ outcome }, paper] = [evaluation, surprisingPaper(evaluation)];
  if (outcome.status !== "known" || outcome.value.type !== "time" || paper?.type !== "time") return undefined;
  return `makes nsec ${nanosecondsOf(outcome.value.subsecond)}, not ${nanosecondsOf(paper.subsecond)}`;
}

function knownFault(call: CallExpression, seconds: Expression, analysis: Analysis): string | undefined {
  const fault =
    analysis.evaluator.valueOf(seconds)?.type === "float"
      ? nanoseconds(call, seconds, analysis.evaluator)
      : undefined;
  return fault && `${sourceText(seconds, analysis)} ${fault}`;
}

function possibleFault(call: CallExpression, seconds: Expression, analysis: Analysis): string | undefined {
  const formula = formulaOf([seconds], analysis);
  if (!formula || !isSurelyFloat(formula) || !(hasDecimalInput(formula) || formula.operators.includes("/")))
    return undefined;
  const goal = `another nsec from argument ${call.args.indexOf(seconds)} of ${call.args.length}`;
  const goesWrong = (evaluator: Evaluator): boolean => nanoseconds(call, seconds, evaluator) !== undefined;
  const witness = sweepMainInput({ call, formula, goal }, goesWrong, analysis);
  const fault = witness && nanoseconds(call, seconds, trial(formula, witness.values, analysis));
  return witness && fault && `${valuesText(formula, witness, analysis)} ${fault}`;
}
