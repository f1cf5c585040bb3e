import { attempt, BadInput } from "../../../../shared/conversions/conversion";
import { readWrittenText } from "../../../../shared/conversions/writtenText";
import { floatLiteral, isOversized } from "../../../../shared/literal";
import { isPowerOfTwo } from "../../../../shared/numbers/binary64";
import { ExactDecimal, readDecimal, shortestDecimal } from "../../../../shared/numbers/decimal";
import { fateOf } from "../../../../shared/numbers/storage";
import type { Value } from "../../../../shared/runtime/value";
import type { CallExpression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { decimalFraction, exactOf, paperNumber } from "../../evaluation/exactValues";
import { quotation } from "../../fixes/fix";
import { parseFixes } from "../../fixes/mends/conversions";
import type { Calculation } from "../../flow/calculation";
import { isTruncation, type Meaning } from "../../library/meaning";
import { floatWritten } from "../../repro/example";
import { lead, witnessOf } from "../../witness/witness";
import { sourceText, valueText } from "../../wording";
import { isInTest } from "../../flow/subject";
import { firstFault } from "../faults";
import type { Inspection, Report, Rule } from "../rule";
import { checkFormatted } from "./formatted";
import { checkRemovedPoint } from "./removedPoint";
import { checkSeparators } from "./separators";
import { checkUnpaddedCents } from "./unpaddedCents";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const JSON_TOKENS = /"(?:[^"\\]|\\.)*"|-?\d[\d.]*(?:e[+-]?\d+)?/gi;
/** Longer text is no number as people write one. */
const LONGEST_WRITTEN_NUMBER = 400;
const OF_UNKNOWN_TEXT = [checkSeparators, checkFormatted, checkRemovedPoint, checkUnpaddedCents];

export const lossyParse: Rule = {
  id: "lossy-parse",
  summary: "Text that parses to another number than it spells.",
  level: "warning",
  calls: {
    conversion: checkParse,
    // `Math.floor` and `| 0` coerce text too, but no one uses them to read a written number.
    rounding: (call, meaning, inspection) =>
      isTruncation(meaning) && (meaning.viaText || !inspection.language.coercesOperands)
        ? checkParse(call, meaning, inspection)
        : undefined,
  },
};

type Wrong = Pick<Report, "message" | "example">;

function checkParse(
  call: CallExpression,
  meaning: Meaning<"conversion" | "rounding">,
  inspection: Inspection,
): Report | undefined {
  // A test that parses such text does so to see what comes of it.
  if (isInTest(inspection)) return undefined;

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const given = inspection.evaluator.valueOf(calculation.operands[0]?.expression);
    let wrong: Wrong | undefined;
    if (given?.type === "float" && meaning.kind === "rounding" && meaning.viaText)
      wrong = throughExponent(calculation.call, given.value, inspection);
    if (given?.type === "string") {
      const isJson = meaning.kind === "conversion" && meaning.target === "json";
      wrong = isJson
        ? inJson(call, given.value, inspection)
        : inText(calculation.call, given.value, meaning.kind === "rounding", inspection);
    }
    if (!wrong) return undefined;
    return {
      ...wrong,
      message: lead(witnessOf(calculation, { values: [] }, inspection)) + wrong.message,
      fixes: () => (calculation.call === call ? parseFixes(call, inspection) : []),
    };
  }

  const query = { call, operands: [meaning.operand], use: `parsed by ${call.name}`, faultOf };
  const isJson = meaning.kind === "conversion" && meaning.target === "json";
  let report = firstFault(query, inspection);
  for (const check of isJson ? [] : OF_UNKNOWN_TEXT) report ??= check(call, meaning.operand, inspection);
  return report;
}

/** What a double makes of these digits, where that is another number than they spell. */
function lostIn(digits: string): number | undefined {
  if (!DECIMAL.test(digits) || isOversized(digits)) return undefined;
  const { written, stored } = floatLiteral(digits);
  const fate = fateOf(written, stored);
  if (fate === "exact")
    return /^[+-]?\d+$/.test(digits) && !isPowerOfTwo(stored) && !shortestDecimal(stored).eq(written)
      ? stored
      : undefined;
  return fate !== "rounded" || /^[+-]?\d+$/.test(digits) ? stored : undefined;
}

function throughExponent(call: CallExpression, number: number, analysis: Analysis): Wrong | undefined {
  const result = analysis.evaluator.valueOf(call);
  if (result?.type !== "float" || !String(number).includes("e")) return undefined;
  return {
    message: `${sourceText(call, analysis)} is ${valueText(result, analysis)}, as it reads the text "${number}". Use Math.trunc.`,
  };
}

function inJson(call: CallExpression, text: string, { language, evaluator }: Analysis): Wrong | undefined {
  for (const [token] of text.matchAll(JSON_TOKENS)) {
    const isExactInteger = !language.everyNumberIsFloat && /^-?\d+$/.test(token);
    const stored = isExactInteger ? undefined : lostIn(token);
    if (stored !== undefined)
      return {
        message: `${quotation(token)} in this JSON becomes ${language.numbers.print(stored)}. Put it in quotes.`,
        example: { result: floatWritten(token, call), evaluator },
      };
  }
  return undefined;
}

function inText(
  call: CallExpression,
  text: string,
  truncates: boolean,
  analysis: Analysis,
): Wrong | undefined {
  const result = analysis.evaluator.valueOf(call);
  if (!result) return undefined;
  const fact = `${sourceText(call, analysis)} is ${valueText(result, analysis)}`;
  const trimmed = text.trim();
  if (result.type === "float" && lostIn(trimmed) === result.value) {
    return { message: `${fact}: a float cannot hold these digits. Parse them into an exact type.` };
  }
  const readings = trimmed.length <= LONGEST_WRITTEN_NUMBER ? attempt(() => readWrittenText(trimmed)) : [];
  // Where there are two readings, the first is the one with a decimal point, as in source code.
  if (readings instanceof BadInput || !readings[0] || isReadAs(readings[0].digits, result, truncates))
    return undefined;
  const right = paperNumber(decimalFraction(readDecimal(readings[0].digits)));
  return {
    message: `${fact}, but the text spells ${readings.map(({ digits }) => quotation(digits)).join(" or ")}. Clean it up before parsing.`,
    example: { result: call, evaluator: analysis.evaluator, right },
  };
}

function isReadAs(digits: string, result: Value, truncates: boolean): boolean {
  const spelled = readDecimal(digits);
  const meant = truncates ? spelled.toDecimalPlaces(0, ExactDecimal.ROUND_DOWN) : spelled;
  if (result.type === "float") return result.value === meant.toNumber();
  const [exact, fraction] = [exactOf(result), decimalFraction(meant)];
  return !exact || !fraction || exact.equals(fraction);
}
