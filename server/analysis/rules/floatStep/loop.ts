import { LIMITS } from "../../../../shared/limits";
import { type Fraction, ratio } from "../../../../shared/numbers/fraction";
import { withCommas } from "../../../../shared/withCommas";
import type { CountingLoop } from "../../../syntax/expression";
import { passesComputed, passesOnPaper } from "../../evaluation/passes";
import { type Evidence, measurementIn, none, shown } from "../../evidence";
import { scaleIn } from "../../evidence/steps";
import { loopFixes, loopRemedy } from "../../fixes/mends/loops";
import { type Calculation, knownAt, type Unknown, unknownAt } from "../../flow/calculation";
import type { Term } from "../../flow/terms";
import { OPPOSITE, type Order, type Relation } from "../../library/meaning";
import { canTake } from "../../witness/ranges";
import { type Rehearsed, rehearsalOf } from "../../witness/rehearsal";
import { lead, witnessOf } from "../../witness/witness";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";

const MIRRORED: Partial<Record<Relation, Order>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "!=": "!=",
  "==": "==",
};
const MULTIPLES_TRIED = 30;
const A_TENTH = ratio(1n, 10n);

export function checkLoop(loop: CountingLoop, inspection: Inspection): Report | undefined {
  const { counter, first, condition, until, step } = loop;
  const test = inspection.evaluator.meaningOf(condition);
  const mirrored = test?.kind === "comparison" ? MIRRORED[test.relation] : undefined;
  if (condition.kind !== "call" || test?.kind !== "comparison" || !mirrored || test.relation === "<=>")
    return undefined;
  const [written, limit] = test.left === counter ? [test.relation, test.right] : [mirrored, test.left];
  const relation = until ? OPPOSITE[written] : written;

  // A counter that is collected is a value in its own right, and no index.
  const collectsCounter = (): boolean =>
    (counter.variable?.reads ?? []).some(
      (read) => read.parent && inspection.evaluator.meaningOf(read.parent)?.kind === "append",
    );
  const evidenceOf = (calculation: Calculation): Evidence | undefined =>
    (/^[<>]=$/.test(relation) && collectsCounter() && scaleIn(calculation)) || defaultStepIn(calculation);

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const rehearse = rehearsalOf(calculation, inspection);
    const isFloat = (term: Term): boolean => unknownAt(term, calculation)?.isFloat ?? term.type === "float";
    if (!calculation.operands.slice(0, 2).some(isFloat)) return undefined;
    for (const values of valuesToTry(calculation, loop)) {
      const parts = rehearse(values);
      const fault = parts?.some(({ paper }) => paper.d !== 1n)
        ? miscount(parts, relation, loop, inspection)
        : undefined;
      if (fault?.pastLimit) return fault;
      if (!fault) continue;
      const given = lead(witnessOf(calculation, { values }, inspection));
      return {
        ...fault,
        message: `${given}${given ? "this" : "This"} ${fault.message}. ${loopRemedy(loop, inspection)}.`,
        fixes: () => loopFixes(loop, inspection),
      };
    }
    return undefined;
  }

  return firstFault(
    { call: condition, operands: [first, step, limit], use: "counted up to this bound", evidenceOf, faultOf },
    inspection,
  );
}

/** Bounds that are not constant are judged only where the step has a fractional default, and so is meant to meet them. */
function defaultStepIn(calculation: Calculation): Evidence | undefined {
  const [, step] = calculation.operands;
  const isDefault = step?.kind === "constant" && step.isDefault && knownAt(step, calculation)?.isInexact;
  if (!isDefault || calculation.operations.length > 0)
    return none("its bounds are not known, and its step has no fractional default");
  return measurementIn(calculation) ?? shown("its step has a default that no float holds");
}

/** A start that is not known is 0, a step is 0.1, and a bound is a few steps on from the start. */
function valuesToTry(calculation: Calculation, { operator }: CountingLoop): Fraction[][] {
  const [, stride, last] = calculation.operands.map((term) => unknownAt(term, calculation));
  const supposed = (unknown: Unknown | undefined): Fraction => (unknown === stride ? A_TENTH : ratio(0n));
  const [start, step] = calculation.operands.map(
    (term) => knownAt(term, calculation)?.paper ?? supposed(unknownAt(term, calculation)),
  );
  if (!last || !start || !step) return [calculation.unknowns.map(supposed)];
  return Array.from({ length: MULTIPLES_TRIED }, (_, index) =>
    start.add(step.mul((operator === "-" ? -1 : 1) * (index + 1))),
  )
    .filter((end) => canTake(last, end))
    .map((end) => calculation.unknowns.map((unknown) => (unknown === last ? end : supposed(unknown))));
}

function miscount(
  [start, stride, bound]: Rehearsed[],
  relation: Order,
  { counter, operator, testsLast }: CountingLoop,
  { language }: Inspection,
): Pick<Report, "message" | "notes" | "example" | "pastLimit"> | undefined {
  if (!start || !stride || !bound) return undefined;
  const sign = operator === "-" ? -1 : 1;
  const [exactStep, doubleStep] = [stride.paper.mul(sign), stride.double * sign];
  // A loop that tests last has made one pass, and one step, by its first test.
  const free = testsLast ? 1 : 0;
  const expected = passesOnPaper({
    first: start.paper.add(exactStep.mul(free)),
    step: exactStep,
    bound: bound.paper,
    relation,
  });
  if (expected === undefined) return undefined;
  if (expected > LIMITS.loopPasses) {
    const limit = withCommas(LIMITS.loopPasses);
    return {
      pastLimit: true,
      message: `This loop is longer than the limit of ${limit} passes, so it is not checked.`,
    };
  }
  const stepping = {
    first: start.double + free * doubleStep,
    step: doubleStep,
    bound: bound.double,
    relation,
  };
  const actual = passesComputed(stepping, expected);
  if (!actual || actual.passes === expected) return undefined;
  const made = actual.passes + free;
  const passes = made === Infinity ? "never ends" : `makes ${made} ${made === 1 ? "pass" : "passes"}`;
  return {
    message: `loop ${passes}, where on paper it makes ${expected + free}`,
    notes: [`the counter ${counter.name} comes to ${language.numbers.print(actual.counter)}`],
    example: { loop: stepping, passesOnPaper: expected },
  };
}
