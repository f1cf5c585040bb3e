import { type CallExpression, type Expression, spanOf } from "../../syntax/expression";
import { Guards } from "../../syntax/guards";
import type { Analysis } from "../analysis";
import { agrees } from "../evaluation/exactValues";
import { type Grading, SHOWN } from "../evidence/evidence";
import { type EvidenceOf, IN_TEST, type Reading, weigh } from "../evidence/model";
import { type Calculation, isConstant } from "../flow/calculation";
import { isInTest } from "../flow/subject";
import { heaviest } from "../flow/terms";
import { trailOf } from "../flow/trail";
import { placeText } from "../wording";
import type { Inspection, Report } from "./rule";

const NO_FLOATS = "an operand is exact, is no number, or could not be followed";
const AS_ON_PAPER = "its values are known, and the result is the one on paper";
const ASSERTED = "a test expects this very result";

/** What a rule says of one call: its sources, its use and its fault. */
export interface Query {
  call: CallExpression;
  operands: Expression[];
  /** The last step of the trail, such as "compared by ==", unless the fault's own trail goes on from the call. */
  use?: string;
  /** Whether a calculation that is not constant is about fractions. Without it, only constants are judged. */
  evidenceOf?: EvidenceOf;
  /** It gets the calculation as the evidence reads it, with the guards on its way. */
  faultOf(calculation: Calculation, evidence: Grading): Omit<Report, "on"> | undefined;
}

export function guardsOf(site: Expression, { program }: Analysis): Guards {
  return new Guards(site, program.fileOf(site).ir);
}

/** Whether to report what goes wrong for some values only. */
export function isWanted<Given extends Grading>(
  evidence: Given | undefined,
  inspection: Inspection,
): evidence is Given {
  const against =
    evidence?.grade === "none" ? evidence : evidence && isInTest(inspection) ? IN_TEST : undefined;
  if (against) inspection.onQuiet?.(against.reason);
  return evidence !== undefined && !against && (evidence.grade === "shown" || inspection.isAudit);
}

/** Ends a rule's look at a place, and says why. */
export function quiet(reason: string, { onQuiet }: Inspection): undefined {
  onQuiet?.(reason);
  return undefined;
}

/** Reports the first way in which the operands may have come about that goes wrong, and a guess only where nothing is shown. */
export function firstFault(
  { call, operands, use, evidenceOf, faultOf }: Query,
  inspection: Inspection,
  on: Expression = call,
): Report | undefined {
  const isTest = isInTest(inspection);
  const calculations = inspection.flow.calculationsOf(call, operands, !evidenceOf || isTest);
  if (calculations.length === 0 && evidenceOf) return quiet(isTest ? IN_TEST.reason : NO_FLOATS, inspection);
  const readings = calculations
    // The fewer the unknowns, the plainer the example.
    .sort((a, b) => a.unknowns.length - b.unknowns.length)
    .flatMap((calculation): Reading[] =>
      isConstant(calculation) || !evidenceOf
        ? [{ ...SHOWN, calculation, limits: [] }]
        : weigh(calculation, evidenceOf, inspection),
    );
  for (const grade of inspection.isAudit ? ["shown", "guessed"] : ["shown"]) {
    for (const { calculation, limits, isNameless, ...evidence } of readings.filter(
      (each) => each.grade === grade,
    )) {
      const isKnown = isConstant(calculation);
      const fault = faultOf(calculation, evidence);
      if (!fault && isNameless) continue;
      if (!fault) inspection.onQuiet?.(isKnown ? AS_ON_PAPER : noWitness(evidence, limits, inspection));
      else if (isKnown && isAsserted(on, calculation.call, inspection)) inspection.onQuiet?.(ASSERTED);
      else {
        const main = heaviest(calculation.operands);
        const last = use === undefined ? [] : [{ ...spanOf(call), message: use }];
        const trail = [...(main ? trailOf(main, inspection) : []), ...last, ...(fault.trail ?? [])];
        const example = isKnown ? { result: calculation.call, evaluator: inspection.evaluator } : undefined;
        const cause = main?.kind === "operation" ? spanOf(main.expression) : undefined;
        return { on, evidence, traced: calculation.call, example, cause, ...fault, trail };
      }
    }
  }
  for (const { grade, reason } of readings)
    if (grade === "none" && reason !== "") inspection.onQuiet?.(reason);
  return undefined;
}

function noWitness({ reason }: Grading, limits: Reading["limits"], analysis: Analysis): string {
  const guards = limits.map((limit) => `the test ${placeText(limit, analysis)} ${limit.message}, and `);
  return `${reason}, but ${[...new Set(guards)].join("")}no value that was tried goes wrong`;
}

/** A test that expects the very result that the runtime gives is about that result, and passes. */
function isAsserted(site: Expression, traced: Expression, { flow, evaluator }: Analysis): boolean {
  const result = evaluator.valueOf(traced);
  return flow.usesOf(site).some(({ value, call, meaning }) => {
    if (result?.type === "boolean" && call && /^(assert|ok|refute|assert_not)$/.test(call.name))
      return result.value === /^(assert|ok)$/.test(call.name);
    const expectation = call?.name === "expect" ? flow.usesOf(call, (use) => use.meaning === undefined) : [];
    return [meaning, ...expectation.map((use) => use.meaning)].some((test) => {
      const expected =
        test?.kind === "comparison" && test.matcher && test.left === value && evaluator.valueOf(test.right);
      return (
        result &&
        expected &&
        test.relation === "==" &&
        expected.type === result.type &&
        agrees(result, expected)
      );
    });
  });
}
