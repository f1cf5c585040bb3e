import { type Expression, operandsOf } from "../../../syntax/expression";
import type { FixContext } from "../../../analysis/fixes/context";
import {
  isArithmetic,
  isComparison,
  isFloatLiteral,
  isText,
  termsOf,
  wholeCalculation,
  writtenDigits,
} from "../../../analysis/fixes/arithmetic";
import { type Edit, type Fix, quotation, replace } from "../../../analysis/fixes/fix";
import { decimalInScope } from "./decimalImport";
import { type DecimalClass, decimalClassOf } from "../decimalLibraries";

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
export function decimalFixes(expression: Expression, context: FixContext): Fix[] {
  const { file } = context;
  const whole = wholeCalculation(expression, file);
  const terms = whole && termsOf(whole);
  if (!whole || !terms?.some(isFloatLiteral) || terms.some((term) => isForeign(term, context))) return [];
  const parent = file.parentOf(whole);
  const receiving = parent?.kind === "call" && parent.args[0] === whole ? decimalClassOf(parent) : undefined;
  if (receiving && !isComparison(whole))
    return [intoLibrary(whole, receiving, context)].flatMap((fix) => fix ?? []);

  const hasFraction = terms.some((term) => isFloatLiteral(term) && term.literal.radix === undefined);
  const underOperator =
    parent?.kind === "call" && /^(binary|unary)$/.test(parent.form) && !PASSES_OBJECTS.test(parent.name);
  const fits = isComparison(whole)
    ? file.placeOf(whole) !== "type"
    : file.placeOf(whole) === "value" && !underOperator;
  if (!hasFraction || !fits || dropsComment(whole, terms, context)) return [];
  const { name, imports } = decimalInScope(whole.start, context);
  const code = chain(whole, { name, negate: "neg" }, context);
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
function isForeign(term: Expression, { evaluator }: FixContext): boolean {
  const type = evaluator.valueOf(term)?.type;
  return (
    isText(term) ||
    isComparison(term) ||
    (type !== undefined && type !== "float") ||
    (term.kind === "number" && !isFloatLiteral(term))
  );
}

function dropsComment(whole: Expression, terms: Expression[], { file }: FixContext): boolean {
  return file
    .comments(/\/[/*]/, whole)
    .some(({ start }) => !terms.some((term) => term.start <= start && start < term.end));
}

function intoLibrary(whole: Expression, library: DecimalClass, context: FixContext): Fix | undefined {
  const { file } = context;
  if (isFloatLiteral(whole)) {
    const code = argument(whole, library, context);
    return {
      title: `Quote the digits: ${quotation(code)}`,
      edits: [replace(file.outerSpan(whole), code, file)],
    };
  }
  const parent = file.parentOf(whole);
  if (parent?.kind !== "call" || dropsComment(whole, termsOf(whole) ?? [], context)) return undefined;
  const code = chain(whole, library, context);
  const isConstructor = parent.form !== "method" && parent.args.length === 1;
  return {
    title: `Convert to ${quotation(code, 72)}`,
    edits: [replace(isConstructor ? parent : file.outerSpan(whole), code, file)],
  };
}

function chain(expression: Expression, library: DecimalClass, context: FixContext): string {
  const [left, right] = isArithmetic(expression) || isComparison(expression) ? operandsOf(expression) : [];
  if (!left || expression.kind !== "call")
    return `new ${library.name}(${argument(expression, library, context)})`;
  const receiver = chain(left, library, context);
  if (!right) return `${receiver}.${library.negate}()`;
  // big.js takes only a plain number as an exponent.
  const isExponent = expression.name === "**" && isFloatLiteral(right) && right.literal.radix !== undefined;
  const operand = isExponent ? right.text : argument(right, library, context);
  return `${expression.name.startsWith("!") ? "!" : ""}${receiver}.${METHODS.get(expression.name)}(${operand})`;
}

function argument(expression: Expression, library: DecimalClass, context: FixContext): string {
  const { file } = context;
  if (isFloatLiteral(expression)) return file.quote() + writtenDigits(expression) + file.quote();
  if (isArithmetic(expression)) return chain(expression, library, context);
  const outer = file.textOf(file.outerSpan(expression));
  // A sequence needs its brackets, and a type assertion is worth keeping.
  const isPlain =
    expression.kind !== "opaque" && /^\(*\s*\)*$/.test(outer.replace(file.textOf(expression), ""));
  return isPlain ? file.textOf(expression) : outer;
}
