import { type CallExpression, type Expression, spanOf } from "../../syntax/expression";
import { Guards } from "../../syntax/guards";
import type { Analysis } from "../analysis";
import { agrees } from "../evaluation/exactValues";
import { type Calculation, type Evidence, isConstant, SHOWN } from "../flow/calculation";
import { isInTest } from "../flow/subject";
import { heaviest } from "../flow/terms";
import { trailOf } from "../flow/trail";
import type { Inspection, Report } from "./rule";

/** What a rule says of one call: its sources, its use and its fault. */
export interface Query {
  call: CallExpression;
  operands: Expression[];
  /** The last step of the trail, such as "compared by ==", unless the fault's own trail goes on from the call. */
  use?: string;
  /** Whether a calculation that is not constant is about fractions. Without it, only constants are judged. */
  evidenceOf?(calculation: Calculation): Evidence | undefined;
  faultOf(calculation: Calculation): Omit<Report, "on"> | undefined;
}

export function guardsOf(site: Expression, { program }: Analysis): Guards {
  return new Guards(site, program.fileOf(site).ir);
}

/** Whether to report what goes wrong for some values only. */
export function isWanted(evidence: Evidence | undefined, inspection: Inspection): evidence is Evidence {
  return (
    evidence !== undefined && (evidence.grade === "shown" || inspection.isAudit) && !isInTest(inspection)
  );
}

/** Reports the first way in which the operands may have come about that goes wrong, and a guess only where nothing is shown. */
export function firstFault(
  { call, operands, use, evidenceOf, faultOf }: Query,
  inspection: Inspection,
  on: Expression = call,
): Report | undefined {
  const judged = inspection.flow
    .calculationsOf(call, operands, !evidenceOf || isInTest(inspection))
    // The fewer the unknowns, the plainer the example.
    .sort((a, b) => a.unknowns.length - b.unknowns.length)
    .map((calculation) => ({
      calculation,
      evidence: isConstant(calculation) ? SHOWN : evidenceOf?.(calculation),
    }));
  for (const grade of ["shown", "guessed"]) {
    for (const { calculation, evidence } of judged) {
      const isDue = evidence?.grade === grade && (isConstant(calculation) || isWanted(evidence, inspection));
      const fault = isDue ? faultOf(calculation) : undefined;
      if (!fault || (isConstant(calculation) && isAsserted(on, calculation.call, inspection))) continue;
      const main = heaviest(calculation.operands);
      const last = use === undefined ? [] : [{ ...spanOf(call), message: use }];
      const trail = [...(main ? trailOf(main, inspection) : []), ...last];
      return { on, evidence, traced: calculation.call, ...fault, trail: [...trail, ...(fault.trail ?? [])] };
    }
  }
  return undefined;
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
