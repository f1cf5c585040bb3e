import { type CallExpression, spanOf } from "../../../syntax/expression";
import { saysLogging, saysMeasured, saysMoney, saysRate, senseOf } from "../../../vocabulary";
import { noiseFixes } from "../../fixes/mends/results";
import {
  type Calculation,
  decimalEvidence,
  guessedDecimals,
  isConstant,
  isMeasured,
  isPowerOfTen,
  isSurelyFloat,
  knownAt,
  mayBeFractional,
  scaleOf,
  SHOWN,
  withTakes,
} from "../../flow/calculation";
import { columnOf, usesOfRecord } from "../../flow/fields";
import { isMoney } from "../../flow/origins";
import type { Term } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { firstFault, isWanted } from "../faults";
import { changesSign, endOf, fieldName, noiseIn, noiseText, onCalculations, stepsTo } from "../results";
import type { Inspection, Report, Rule } from "../rule";
import { type Cause, workaroundIn } from "./workarounds";

export const floatNoise: Rule = {
  id: "float-noise",
  summary: "A calculation whose rounding error is printed, serialised or kept in a field.",
  level: "warning",
  isStrict: true,
  calls: onCalculations(check),
};

function check(call: CallExpression, inspection: Inspection): Report | undefined {
  if (!isWanted(SHOWN, inspection)) return undefined;
  const uses = inspection.flow.usesOf(call);
  const shown = uses.find((use) => showsDigits(use, inspection));
  const kept = uses.find(({ kind, call: taker }) => kind === "stored" || (kind === "out of sight" && !taker));
  const mayBeWorkaround =
    kept !== undefined &&
    [call, ...call.args].some((part) => part.kind === "call" && /^[*/]$/.test(part.name));
  if ((!shown && !mayBeWorkaround) || changesSign(call, inspection)) return undefined;
  const causeOf = (calculation: Calculation): Cause | undefined => {
    if (calculation.operations.length === 0) return undefined;
    const use = shown ?? kept;
    return (
      (use && workaroundIn(calculation, use, inspection)) ??
      (shown && inDecimals(calculation, shown, inspection))
    );
  };

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) => causeOf(calculation)?.evidence,
      faultOf(given) {
        // A known value that a call formats is `surprising-rounding`.
        const cause = isConstant(given)
          ? shown?.kind === "printed" &&
            shown.meaning?.kind !== "formatting" &&
            inspection.evaluator.valueOf(call) && { use: shown, evidence: SHOWN }
          : causeOf(given);
        if (!cause) return undefined;
        const { use, supposed: calculation = given, remedy = "Round it first" }: Cause = cause;
        const witness = noiseIn(calculation, inspection);
        return (
          witness && {
            message: `${noiseText(calculation, witness)}, and is ${endOf(use)} like that. ${remedy}.`,
            trail: stepsTo(use),
            fixes: () => noiseFixes(call, inspection),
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
      (call !== undefined &&
        saysLogging(inspection.file.textOf({ ...spanOf(call), end: call.nameSpan.end })));
    const ends = onward.filter((next) => next.kind !== "printed");
    if (ends.length > 0 && ends.every(({ meaning }) => /rounding|conversion/.test(meaning?.kind ?? "")))
      return false;
    const words = [text, ...onward.map(({ call }) => call)].map((part) =>
      part ? inspection.file.textOf(part) : "",
    );
    return !onward.some(isUnread) && !words.some((part) => /["'`}](px|r?em|deg|v[wh])\b/.test(part));
  }
  if (!field || kind !== "stored") return false;
  // The database rounds what goes into a decimal column.
  if (columnOf(field, inspection)?.stored === "decimal") return false;
  return (
    saysMoney(fieldName(use)) || usesOfRecord(field, inspection).some((end) => end.kind === "serialised")
  );
}

function inDecimals(calculation: Calculation, use: Use, { language }: Inspection): Cause | undefined {
  const { unknowns, knowns } = calculation;
  if (use.kind === "printed" && addsFractionToWhole(calculation))
    return { use, evidence: SHOWN, supposed: withTakes(calculation, "wholes", () => true) };
  if (isMeasured(calculation) || unknowns.some(({ isDivisor }) => isDivisor)) return undefined;
  const [only, another] = unknowns;
  const isPercentage =
    only && !another && scaleOf(calculation) === 100n && only.sites[0].names.some(saysRate);
  const evidence = decimalEvidence(calculation);
  if (evidence?.grade !== "shown" && isPercentage && only.isFloat && mayBeFractional(only))
    return { use, evidence: guessedDecimals(only), supposed: withTakes(calculation, "decimals", () => true) };
  // In Ruby, a BigDecimal among the amounts would make the result exact.
  const mayBeExact =
    !isSurelyFloat(calculation) && unknowns.some(({ isTyped, origin }) => !isTyped && isMoney(origin));
  if (!evidence || mayBeExact) return undefined;
  // Mostly cents that are turned into the main unit, which leaves no noise.
  const isScaledDown = calculation.operations.every(({ operator }) => operator === "/");
  if (isScaledDown && only?.sites[0].shown !== "decimal") return undefined;
  const isOfMoney = unknowns.some(({ origin }) => origin.sense === "money");
  // `Number(text)` is as often given an id or a count, and `amount / 100` cents.
  const isWeak = unknowns.every(
    ({ origin, sites: [{ shown }] }) =>
      origin.grade === "guessed" ||
      (shown === "converted" && !isMoney(origin) && language.everyNumberIsFloat),
  );
  const isStepped = knowns.some(
    ({ paper, parent }) => paper.d === 1n && paper.n !== 0n && parent?.operator !== "*",
  );
  return isWeak && (!isOfMoney || isStepped) ? undefined : { use, evidence };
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
