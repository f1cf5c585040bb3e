// A finding as a script that needs only the runtime. It prints the result beside the right one, and exits with 1 for
// as long as the two differ, so that a fix can be tried in it.
import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { shortestDecimal } from "../../../shared/numbers/decimal";
import { numeratorOf } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import type { Analysis } from "../../analysis/analysis";
import { differingPaper } from "../../analysis/evaluation/difference";
import type { Evaluator } from "../../analysis/evaluation/evaluator";
import { agrees, decimalFraction, exactOf } from "../../analysis/evaluation/exactValues";
import type { Finding } from "../../analysis/finding";
import { analysisAt } from "../../analysis/markup";
import { floatWritten, type WrongPasses, type WrongResult } from "../../analysis/repro/example";
import { nanosecondsOf, paperText } from "../../analysis/wording";
import { type Expression, operandsOf } from "../../syntax/expression";
import { printable } from "../plainText";
import { type Dialect, dialectOf } from "./dialects";
import { Speller, Unspellable } from "./speller";

export interface Script {
  text: string;
  /** The language id in an editor. */
  language: string;
  fileName: string;
}

/** The steps that set `result`, and what it should be. */
interface Trial {
  inputs: string[];
  steps: string[];
  raises: boolean;
  /** As in "on paper: 1999". */
  right: string;
  /** Code that tests `result`. */
  isRight: string;
}

/** Enough to show that a double is not the decimal that it prints as. */
const MANY_DIGITS = 30;
/** A loop that may never end is stopped this long after it should have. */
const SPARE_PASSES = 1_000;
const COMMENT_WIDTH = 76;

/** `place` is as in "app/charge.rb:3". `undefined` where the finding has no example that a runtime alone can show. */
export function scriptFor(finding: Finding, place: string, whole: Analysis): Script | undefined {
  const analysis = analysisAt(whole, finding.start);
  const { id, runtime } = analysis.language.numbers;
  const dialect = dialectOf(id);
  const trial = trialOf(finding, analysis, dialect);
  if (!trial) return undefined;
  const { inputs, steps, raises, right, isRight } = trial;
  const quoted = (text: string): string =>
    runtime.inspect({ type: "string", value: printable(text) }) ?? JSON.stringify(text.replaceAll("#", ""));
  const show = (result: string): string[] => [
    dialect.print('"result:   "', result),
    dialect.print(quoted(right)),
  ];
  const run = [...steps, ...(raises ? [] : [""]), ...show("result"), dialect.exit(isRight)];
  const fileName = `${finding.rule}.${dialect.extension}`;
  const remarks = [
    `Float Lens: ${finding.rule}. Run this with: ${dialect.command} ${fileName}`,
    `From ${printable(place)}:`,
    ...(printable(finding.message).match(new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)|\\S+`, "g")) ?? []),
  ];
  const parts = [
    remarks.map((line) => `${dialect.comment} ${line}`),
    dialect.requires([...inputs, ...steps, isRight].join("\n")),
    inputs,
    raises ? dialect.catching(run, (error) => [...show(error), dialect.exit("false")]) : run,
  ];
  const text = parts.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
  return { text, language: id, fileName };
}

function trialOf(finding: Finding, analysis: Analysis, dialect: Dialect): Trial | undefined {
  const example = finding.example ?? exampleAt(finding, analysis);
  if (example && "loop" in example) return loopTrial(example, analysis, dialect);
  const shown =
    example && (example.right === undefined ? firstWrong(example.result, example.evaluator) : example.result);
  try {
    return example && shown && resultTrial({ ...example, result: shown }, analysis, dialect);
  } catch (error) {
    if (error instanceof Unspellable) return undefined;
    throw error;
  }
}

/** A finding on constant code is its own example. */
function exampleAt({ start, end }: Finding, { file, evaluator }: Analysis): WrongResult | undefined {
  const result = file.expressions({ start, end }).find((each) => each.start === start && each.end === end);
  const isImaginary = result?.kind === "number" && result.literal.type === "imaginary";
  return (
    result && { result: isImaginary ? floatWritten(result.text.slice(0, -1), result) : result, evaluator }
  );
}

/** The expression, or where that cannot be run without a package, the operand that is already wrong. */
function firstWrong(expression: Expression, evaluator: Evaluator): Expression | undefined {
  const needsPackage = (part: Expression): boolean => {
    const meaning = evaluator.meaningOf(part);
    return (meaning !== undefined && "computes" in meaning) || operandsOf(part).some(needsPackage);
  };
  const search = (part: Expression): Expression | undefined =>
    differingPaper(evaluator.evaluate(part)) && !needsPackage(part)
      ? part
      : operandsOf(part).map(search).find(Boolean);
  return (
    search(expression) ??
    (evaluator.evaluate(expression).outcome.status === "unknown" ? undefined : expression)
  );
}

function loopTrial({ loop, passesOnPaper }: WrongPasses, { language }: Analysis, dialect: Dialect): Trial {
  const { spell } = language.numbers;
  const spelled = { ...loop, first: spell(loop.first), step: spell(loop.step), bound: spell(loop.bound) };
  const most = passesOnPaper + SPARE_PASSES;
  return {
    inputs: [],
    steps: [
      `${dialect.comment} It counts the passes, and gives up at ${most}.`,
      ...dialect.countPasses(spelled, most),
    ],
    raises: false,
    right: `on paper: ${passesOnPaper}`,
    isRight: `result ${dialect.equals} ${passesOnPaper}`,
  };
}

function resultTrial(example: WrongResult, analysis: Analysis, dialect: Dialect): Trial | undefined {
  const { result, evaluator } = example;
  const evaluation = evaluator.evaluate(result);
  const { outcome } = evaluation;
  const right = example.right ?? evaluation.paper ?? (outcome.status === "raises" ? "no error" : undefined);
  if (outcome.status === "unknown" && typeof right !== "string") return undefined;
  const value = outcome.status === "known" ? outcome.value : undefined;
  const speller = new Speller(evaluator, analysis, dialect);
  const trial = (code: string, words: string, isRight: string): Trial => ({
    inputs: speller.declarations,
    steps: [dialect.declare("result", code)],
    raises: outcome.status === "raises" || right === "no error",
    right: words,
    isRight,
  });
  const equalling = (code: string, wanted: Value, words = paperText(wanted, analysis)): Trial =>
    trial(code, `on paper: ${words}`, testFor(wanted, value, speller, dialect, analysis));
  const asText = (code: string, text: string): Trial =>
    trial(
      code,
      `on paper: ${text}`,
      `result ${dialect.equals} ${speller.literal({ type: "string", value: text })}`,
    );

  if (right === "no error") return trial(speller.code(result), "wanted:   no error", "true");
  if (right === "whole") return trial(speller.code(result), "wanted:   a whole number", dialect.isWhole);
  if (right === "finite") return trial(speller.code(result), "wanted:   a finite number", dialect.isFinite);
  if (value?.type === "float" && right?.type === "string")
    return asText(dialect.text(wrapped(result, speller, dialect)), right.value);
  if (right?.type === "time")
    return equalling(`${speller.receiver(result)}.nsec`, {
      type: "integer",
      value: nanosecondsOf(right.subsecond),
    });
  const exact = exactOf(right);
  if (value?.type === "float" && (exact ? nearestDouble(exact) === value.value : result.kind === "number")) {
    // No double is nearer, so only its digits show what is lost.
    const printed = Number.isFinite(value.value) ? decimalFraction(shortestDecimal(value.value)) : undefined;
    const printsAsMeant = exact !== undefined && printed?.equals(exact) === true;
    if (printsAsMeant && exactOf(value)?.equals(exact)) return undefined;
    const meant = result.kind === "number" ? result.text : right && paperText(right, analysis);
    const code = printsAsMeant
      ? dialect.digits(speller.receiver(result), MANY_DIGITS)
      : dialect.text(wrapped(result, speller, dialect));
    return meant === undefined ? undefined : asText(code, meant);
  }
  return right && !(value && agrees(value, right)) ? equalling(speller.code(result), right) : undefined;
}

/** As `dialect.text` takes it: an argument in JavaScript, and a receiver in Ruby. */
function wrapped(expression: Expression, speller: Speller, dialect: Dialect): string {
  return dialect.alwaysBrackets ? speller.code(expression) : speller.receiver(expression);
}

/** Code that says whether `result`, which is now `value`, is `right`. */
function testFor(
  right: Value,
  value: Value | undefined,
  speller: Speller,
  dialect: Dialect,
  analysis: Analysis,
): string {
  const isInteger = (each: Value | undefined): boolean =>
    each?.type === "integer" || (each === undefined && !analysis.language.everyNumberIsFloat);
  const inTypeOf = (wanted: Value, computed: Value | undefined): Value => {
    const exact = exactOf(wanted);
    if (wanted.type === "array") {
      const elements = computed?.type === "array" ? computed.elements : [];
      return {
        type: "array",
        elements: wanted.elements.map((each, index) => inTypeOf(each, elements[index])),
      };
    }
    if (!exact || (wanted.type === "integer" && !computed)) return wanted;
    if (exact.d === 1n && isInteger(computed)) return { type: "integer", value: numeratorOf(exact) };
    const isFloat = computed?.type === "float" || analysis.language.everyNumberIsFloat;
    return isFloat ? { type: "float", value: nearestDouble(exact) } : { type: "rational", value: exact };
  };
  const code = speller.literal(inTypeOf(right, value));
  if (right.type === "array" && dialect.alwaysBrackets) return `String(result) === String(${code})`;
  // A BigDecimal rounds a Rational that it is compared with.
  return `${value?.type === "decimal" ? "result.to_r" : "result"} ${dialect.equals} ${code}`;
}
