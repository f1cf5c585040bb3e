import { tidyDecimal } from "../../shared/conversions/operand";
import { exactText, signedText, ulpsOff } from "../../shared/inspector/error";
import { hexBits } from "../../shared/numbers/binary64";
import { nearestDouble } from "../../shared/numbers/binaryFormat";
import { plainText } from "../../shared/numbers/decimal";
import type { InspectedNumber, Step, Steps } from "../../shared/protocol";
import { definitionOf, type Expression, operandsOf, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { exactOf } from "./evaluation/exactValues";
import { widestConstant } from "./hover/hover";
import { analysisAt } from "./markup";
import { paperText, sourceText, valueText } from "./wording";

export type SpannedStep = Omit<Step, "literal"> & { literal?: Span | undefined };
export type SpannedSteps = Omit<Steps, "steps"> & { steps: SpannedStep[] };

export const MOST_STEPS = 50;
const NAN_NOTE = "The sign and payload of a computed NaN depend on the processor. This is the usual one.";

/** The steps of the whole constant expression at a cursor. `undefined` where there is no double to show. */
export function stepsAt(document: Analysis, offset: number): SpannedSteps | undefined {
  const analysis = analysisAt(document, offset);
  const atCursor = constantAt(analysis, offset);
  const chosen = atCursor && choose(atCursor, analysis);
  if (!chosen) return undefined;
  const widest = widestConstant(atCursor, analysis);
  // The cursor may be in a part that never runs, such as the right side of `false && …`.
  const whole = stepsInside(widest, analysis).has(chosen) ? widest : atCursor;
  const names = stepsInside(whole, analysis);
  const all = [...names.keys()];
  const { parting } = analysis.evaluator.evaluate(whole);
  const listed = all.filter(
    (step, index) => index >= all.length - MOST_STEPS || step === chosen || step === parting,
  );
  return {
    steps: listed.map((step) => stepOf(step, names.get(step), step === parting, analysis)),
    chosen: listed.indexOf(chosen),
    omitted: all.length - listed.length,
  };
}

export function canInspect(document: Analysis, offset: number): boolean {
  const analysis = analysisAt(document, offset);
  const atCursor = constantAt(analysis, offset);
  return atCursor !== undefined && choose(atCursor, analysis) !== undefined;
}

function constantAt({ file, evaluator }: Analysis, offset: number): Expression | undefined {
  const ifConstant = (found: Expression | undefined): Expression | undefined =>
    found && evaluator.evaluate(found).outcome.status !== "unknown" ? found : undefined;
  return (
    ifConstant(file.expressionAt(offset)) ??
    ifConstant(file.numberAt(offset)) ??
    ifConstant(file.expressionAt(offset - 1))
  );
}

/** Each literal and operation that runs, once and in order, with the name that it was reached by. */
function stepsInside(whole: Expression, { evaluator }: Analysis): Map<Expression, string | undefined> {
  const steps = new Map<Expression, string | undefined>();
  const seen = new Set<Expression>();
  function visit(reference: Expression): void {
    const expression = definitionOf(reference);
    if (seen.has(expression)) return;
    seen.add(expression);
    for (const operand of operandsOf(expression)) {
      if (evaluator.evaluate(operand).outcome.status !== "unknown") visit(operand);
      const value = evaluator.valueOf(operand);
      const decides = value?.type === "boolean" && expression.kind === "call";
      if (!value || (decides && expression.name === (value.value ? "||" : "&&"))) break;
    }
    const isGiven = expression.kind === "value" || expression.kind === "array";
    if (isGiven || evaluator.valueOf(expression)?.type === "module") return;
    steps.set(expression, reference.kind === "name" && reference !== expression ? reference.name : undefined);
  }
  visit(whole);
  return steps;
}

/** The step at the cursor where it has bits to show, or else the last float that leads up to it. */
function choose(atCursor: Expression, analysis: Analysis): Expression | undefined {
  const hasBits = (step: Expression): boolean => numberOf(step, analysis) !== undefined;
  if (hasBits(definitionOf(atCursor))) return definitionOf(atCursor);
  const floats = [...stepsInside(atCursor, analysis).keys()].filter(
    (step) => analysis.evaluator.valueOf(step)?.type === "float" && hasBits(step),
  );
  // The 2 of toFixed(2) is a float too, but not the one of interest.
  return floats.findLast((step) => analysis.evaluator.evaluate(step).fractional) ?? floats.at(-1);
}

function numberOf(expression: Expression, { evaluator }: Analysis): InspectedNumber | undefined {
  const { outcome, paper } = evaluator.evaluate(expression);
  if (outcome.status !== "known" || outcome.approximate) return undefined;
  if (expression.kind === "number") {
    const { literal, text } = expression;
    if (literal.type === "float") {
      const meant = literal.radix ? plainText(literal.written) : tidyDecimal(text);
      return { bits: hexBits(literal.stored), meant };
    }
    const exact = exactOf(outcome.value);
    return exact && { bits: hexBits(nearestDouble(exact)), meant: exactText(exact) };
  }
  if (outcome.value.type !== "float") return undefined;
  const meant = exactOf(paper);
  return { bits: hexBits(outcome.value.value), meant: meant && exactText(meant), computed: true };
}

function stepOf(
  expression: Expression,
  name: string | undefined,
  parts: boolean,
  analysis: Analysis,
): SpannedStep {
  const { outcome, paper } = analysis.evaluator.evaluate(expression);
  const common = {
    source: (name ? `${name} = ` : "") + sourceText(expression, analysis),
    paper: paper && paperText(paper, analysis),
    parts,
  };
  if (outcome.status === "unknown") return { ...common, computed: "unknown" };
  if (outcome.status === "raises")
    return { ...common, computed: `raises ${outcome.error}`, note: outcome.note };
  const { value, approximate } = outcome;
  const isLiteral = expression.kind === "number";
  const [computed, meant] = [approximate ? undefined : exactOf(value), exactOf(paper)];
  const float = value.type === "float" ? value.value : undefined;
  const exactType = `This ${analysis.language.numbers.runtime.typeName(value)} is exact. The nearest double is shown.`;
  const remark = isLiteral && float === undefined ? exactType : Number.isNaN(float) ? NAN_NOTE : undefined;
  return {
    ...common,
    computed: (approximate ? "about " : "") + valueText(value, analysis),
    copyable: approximate ? undefined : analysis.language.numbers.runtime.inspect(value),
    error: computed &&
      meant && {
        amount: signedText(computed.sub(meant)),
        ulps: float === undefined ? undefined : ulpsOff(float, meant, isLiteral ? "written" : "on paper"),
      },
    note: outcome.note ?? remark,
    number: numberOf(expression, analysis),
    literal: isLiteral && float !== undefined ? spanOf(expression) : undefined,
  };
}
