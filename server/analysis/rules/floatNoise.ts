import type { CallExpression } from "../../syntax/expression";
import { saysLogging, saysMeasured, saysMoney, saysRate, saysStep, senseOf } from "../../vocabulary";
import {
  type Calculation,
  decimalEvidence,
  type Evidence,
  factorsOf,
  guessedDecimals,
  isConstant,
  isMeasured,
  isPowerOfTen,
  isSurelyFloat,
  knownAt,
  mayBeFractional,
  scaleOf,
  SHOWN,
  type Unknown,
  unknownAt,
  withTakes,
} from "../flow/calculation";
import { columnOf, usesOfRecord } from "../flow/fields";
import { isMoney } from "../flow/origins";
import type { Term } from "../flow/terms";
import type { Use } from "../flow/uses";
import { firstFault } from "./faults";
import { endOf, fieldName, noiseIn, noiseText, onCalculations, stepsTo } from "./results";
import type { Inspection, Report, Rule } from "./rule";

/** Why a calculation's last digits matter. */
interface Cause {
  use: Use;
  evidence: Evidence;
  /** Where it is given, the other unknowns are whole. */
  hasDecimals?(unknown: Unknown): boolean;
  remedy?: string;
}

export const floatNoise: Rule = {
  id: "float-noise",
  summary: "A calculation whose rounding error is printed, serialised or kept in a field.",
  level: "warning",
  calls: onCalculations(check),
};

function check(call: CallExpression, inspection: Inspection): Report | undefined {
  const uses = inspection.flow.usesOf(call);
  const shown = uses.find((use) => showsDigits(use, inspection));
  const kept = uses.find(({ kind }) => kind === "stored" || kind === "out of sight");
  const mayBeWorkaround = kept !== undefined && /^[*/]$/.test(call.name);
  if (!shown && !mayBeWorkaround) return undefined;
  const causeOf = (calculation: Calculation): Cause | undefined => {
    if (calculation.operations.length === 0) return undefined;
    const use = shown ?? kept;
    return (use && workaround(calculation, use, inspection)) ?? (shown && inDecimals(calculation, shown));
  };

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) => causeOf(calculation)?.evidence,
      faultOf(given) {
        const cause = isConstant(given)
          ? shown?.kind === "printed" && inspection.evaluator.valueOf(call) && { use: shown, evidence: SHOWN }
          : causeOf(given);
        if (!cause) return undefined;
        const { use, hasDecimals, remedy = "Round it first" }: Cause = cause;
        const calculation = hasDecimals
          ? withTakes(withTakes(given, "decimals", hasDecimals), "wholes", (unknown) => unknown.takes === "decimals" && given.unknowns.includes(unknown))
          : given;
        const witness = noiseIn(calculation, inspection);
        return (
          witness && {
            message: `${noiseText(calculation, witness)}, and is ${endOf(use)} like that. ${remedy}.`,
            trail: stepsTo(use),
          }
        );
      },
    },
    inspection,
  );
}

/** Whether people, or another program, get to see every digit. */
function showsDigits(use: Use, inspection: Inspection): boolean {
  const { kind, field, names } = use;
  const isForMachines = (name: string): boolean => saysMeasured(name) && !senseOf(name);
  if (names.some(isForMachines) || isForMachines(fieldName(use))) return false;
  if (kind === "serialised") return true;
  if (kind === "printed") {
    const text = use.text ?? use.call;
    const onward = text ? inspection.flow.usesOf(text, (next) => next.kind === "printed") : [];
    const isUnread = ({ field, call }: Use): boolean =>
      isForMachines(field?.name ?? "") ||
      /style|css/i.test(field?.name ?? "") ||
      (call !== undefined && saysLogging(inspection.file.textOf({ ...call, end: call.nameSpan.end })));
    const words = [text, ...onward.map(({ call }) => call)].map((part) => (part ? inspection.file.textOf(part) : ""));
    return !onward.some(isUnread) && !words.some((part) => /["'`}](px|r?em|deg|v[wh])\b/.test(part));
  }
  if (!field || kind !== "stored") return false;
  // The database rounds what goes into a decimal column.
  if (columnOf(field, inspection)?.stored === "decimal") return false;
  return saysMoney(fieldName(use)) || usesOfRecord(field, inspection).some((end) => end.kind === "serialised");
}

function inDecimals(calculation: Calculation, use: Use): Cause | undefined {
  const { unknowns } = calculation;
  if (use.kind === "printed" && addsFractionToWhole(calculation)) return { use, evidence: SHOWN, hasDecimals: () => false };
  if (isMeasured(calculation) || unknowns.some(({ isDivisor }) => isDivisor)) return undefined;
  const [only, another] = unknowns;
  const isPercentage = only && !another && scaleOf(calculation) === 100n && only.sites[0].names.some(saysRate);
  const evidence = decimalEvidence(calculation);
  if (evidence?.grade !== "shown" && isPercentage && only.isFloat && mayBeFractional(only))
    return { use, evidence: guessedDecimals(only), hasDecimals: () => true };
  // In Ruby, a BigDecimal among the amounts would make the result exact.
  const mayBeExact = !isSurelyFloat(calculation) && unknowns.some(({ isTyped, origin }) => !isTyped && isMoney(origin));
  if (!evidence || mayBeExact) return undefined;
  const isOfMoney = unknowns.some(({ origin }) => origin.sense === "money");
  return evidence.grade === "shown" || isOfMoney ? { use, evidence } : undefined;
}

/** As in `seconds + millis / 1000`. */
function addsFractionToWhole(calculation: Calculation): boolean {
  const [sum] = calculation.operands;
  const [whole, fraction] = sum?.kind === "operation" && sum.operator === "+" ? sum.operands : [];
  const [part, scale] = fraction?.kind === "operation" && fraction.operator === "/" ? fraction.operands : [];
  const paper = scale && knownAt(scale, calculation)?.paper;
  const isPlain = (term: Term | undefined): boolean => term?.kind === "input" && term.shown !== "measured";
  return paper !== undefined && isPowerOfTen(paper) && isPlain(whole) && isPlain(part);
}

/** Code that is written for decimals, and goes wrong on them wherever its result goes. */
function workaround(calculation: Calculation, use: Use, { file, language }: Inspection): Cause | undefined {
  const [result] = calculation.operands;
  if (result?.kind !== "operation" || !language.everyNumberIsFloat) return undefined;
  const [left, right] = result.operands;
  if (!left || !right) return undefined;
  const same = (a: Term, b: Term): boolean =>
    a.kind === "input" ? b.kind === "input" && a.key === b.key : file.textOf(a.expression) === file.textOf(b.expression);
  if (result.operator === "/" && left.kind === "operation" && /^[-+]$/.test(left.operator)) {
    const isScaled = (term: Term): boolean => factorsOf(term).length === 2 && factorsOf(term).some((factor) => same(factor, right));
    const scale = unknownAt(right, calculation);
    const paper = knownAt(right, calculation)?.paper;
    if (!left.operands.every(isScaled) || !(paper ? isPowerOfTen(paper) : scale?.takes === "scales")) return undefined;
    const remedy = "Scaling cures nothing unless each term is rounded";
    return { use, evidence: SHOWN, hasDecimals: (unknown) => unknown !== scale && mayBeFractional(unknown), remedy };
  }
  const [steps, step] = [left, right].map((term) => unknownAt(term, calculation));
  if (result.operator !== "*" || steps?.origin.kind !== "count" || !step || !mayBeFractional(step)) return undefined;
  // The count is that of the steps in a value, so this snaps the value to a grid.
  const stepName = step.sites[0].names.find(saysStep);
  const snaps = stepName !== undefined && steps.sites[0].names.includes(stepName);
  return snaps ? { use, evidence: guessedDecimals(step), hasDecimals: (unknown) => unknown === step } : undefined;
}
