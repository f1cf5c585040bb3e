import { type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import {
  isArithmetic,
  isComparison,
  isFloatLiteral,
  isText,
  termsOf,
  wholeCalculation,
  writtenDigits,
} from "../../fixes/arithmetic";
import { type Edit, type Fix, quotation, replace } from "../../fixes/fix";
import { decimalInScope } from "./decimalImport";
import { type DecimalClass, decimalClassOf } from "./decimalLibraries";

/** The names that decimal.js, big.js and bignumber.js share. */
const METHODS = new Map(
  Object.entries({
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "div",
    "%": "mod",
    "**": "pow",
    "==": "eq",
    "===": "eq",
    "!=": "eq",
    "!==": "eq",
    "<": "lt",
    "<=": "lte",
    ">": "gt",
    ">=": "gte",
  }),
);
/** Operators under which an object behaves well: they hand it on, or join it to text. */
const PASSES_OBJECTS = /^(\?\?|\|\||&&|\+)$/;

/** Rewrites a literal together with the arithmetic around it: `new Decimal("0.1") + x` would join strings. */
export function decimalFixes(expression: Expression, analysis: Analysis): Fix[] {
  const { file } = analysis;
  const whole = wholeCalculation(expression, file);
  const terms = whole && termsOf(whole);
  if (!whole || !terms?.some(isFloatLiteral) || terms.some((term) => isForeign(term, analysis))) return [];
  const parent = file.parentOf(whole);
  const receiving = parent?.kind === "call" && parent.args[0] === whole ? decimalClassOf(parent) : undefined;
  if (receiving && !isComparison(whole))
    return [intoLibrary(whole, receiving, analysis)].flatMap((fix) => fix ?? []);

  const hasFraction = terms.some((term) => isFloatLiteral(term) && term.literal.radix === undefined);
  const underOperator =
    parent?.kind === "call" && /^(binary|unary)$/.test(parent.form) && !PASSES_OBJECTS.test(parent.name);
  const fits = isComparison(whole)
    ? file.placeOf(whole) !== "type"
    : file.placeOf(whole) === "value" && !underOperator;
  if (!hasFraction || !fits || dropsComment(whole, terms, analysis)) return [];
  const { name, imports } = decimalInScope(whole.start, analysis);
  const code = chain(whole, { name, negate: "neg" }, analysis);
  const annotation = file.annotationOf(whole);
  const retyped: Edit[] = annotation ? [{ ...annotation, text: name }] : [];
  return [
    {
      title: `Convert to ${quotation(code, 72)}`,
      edits: [...imports, ...retyped, replace(whole, code, file)],
    },
  ];
}

/** What a decimal class would refuse, or read otherwise than the operator does. */
function isForeign(term: Expression, { evaluator }: Analysis): boolean {
  const type = evaluator.valueOf(term)?.type;
  return (
    isText(term) ||
    isComparison(term) ||
    (type !== undefined && type !== "float") ||
    (term.kind === "number" && !isFloatLiteral(term))
  );
}

function dropsComment(whole: Expression, terms: Expression[], { file }: Analysis): boolean {
  return file
    .comments(/\/[/*]/, whole)
    .some(({ start }) => !terms.some((term) => term.start <= start && start < term.end));
}

function intoLibrary(whole: Expression, library: DecimalClass, analysis: Analysis): Fix | undefined {
  const { file } = analysis;
  if (isFloatLiteral(whole)) {
    const code = argument(whole, library, analysis);
    return {
      title: `Quote the digits: ${quotation(code)}`,
      edits: [replace(file.outerSpan(whole), code, file)],
    };
  }
  const parent = file.parentOf(whole);
  if (parent?.kind !== "call" || dropsComment(whole, termsOf(whole) ?? [], analysis)) return undefined;
  const code = chain(whole, library, analysis);
  const isConstructor = parent.form !== "method" && parent.args.length === 1;
  return {
    title: `Convert to ${quotation(code, 72)}`,
    edits: [replace(isConstructor ? parent : file.outerSpan(whole), code, file)],
  };
}

function chain(expression: Expression, library: DecimalClass, analysis: Analysis): string {
  const [left, right] = isArithmetic(expression) || isComparison(expression) ? operandsOf(expression) : [];
  if (!left || expression.kind !== "call")
    return `new ${library.name}(${argument(expression, library, analysis)})`;
  const receiver = chain(left, library, analysis);
  if (!right) return `${receiver}.${library.negate}()`;
  // big.js takes only a plain number as an exponent.
  const isExponent = expression.name === "**" && isFloatLiteral(right) && right.literal.radix !== undefined;
  const operand = isExponent ? right.text : argument(right, library, analysis);
  return `${expression.name.startsWith("!") ? "!" : ""}${receiver}.${METHODS.get(expression.name)}(${operand})`;
}

function argument(expression: Expression, library: DecimalClass, analysis: Analysis): string {
  const { file } = analysis;
  if (isFloatLiteral(expression)) return file.quote() + writtenDigits(expression) + file.quote();
  if (isArithmetic(expression)) return chain(expression, library, analysis);
  const outer = file.textOf(file.outerSpan(expression));
  // A sequence needs its brackets, and a type assertion is worth keeping.
  const isPlain =
    expression.kind !== "opaque" && /^\(*\s*\)*$/.test(outer.replace(file.textOf(expression), ""));
  return isPlain ? file.textOf(expression) : outer;
}
