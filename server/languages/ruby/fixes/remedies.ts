import { type CallExpression, definitionOf, type Expression, operandsOf } from "../../../syntax/expression";
import type { FixContext } from "../../../analysis/fixes/context";
import { isFloatLiteral, isText, termsOf, writtenDigits } from "../../../analysis/fixes/arithmetic";
import { type Fix, quotation, replace } from "../../../analysis/fixes/fix";
import { argumentText, differenceText, operandText } from "../../../analysis/fixes/operandText";
import type { Comparison } from "../../../analysis/library/meaning";
import type { Remedies } from "../../../analysis/fixes/remedies";
import { requireBigDecimal, toBigDecimal, toRational } from "./exactFixes";

export const remedies: Remedies = {
  nameOf: ({ name, form }) => (form === "function" ? `${name}()` : name),

  round(call, operand, { file }) {
    const edit = call.receiver
      ? replace(call.nameSpan, "round", file)
      : replace(call, `${operandText(operand, file)}.round`, file);
    return { title: "Round instead of truncating", edits: [edit] };
  },

  parseExactly: (expressions, context) => reparse(expressions, "BigDecimal", context),

  convertExactly(call, { operand, target }, context) {
    const { file } = context;
    const floats = operandsOf(call)
      .flatMap((given) => termsOf(given) ?? [])
      .filter(isFloatLiteral);
    const parsed = reparse(termsOf(operand) ?? [], target === "decimal" ? "BigDecimal" : "Rational", context);
    if (target === "decimal") return [toBigDecimal(floats, context), parsed];
    const rational = toRational(floats, context);
    if (!isFloatLiteral(operand) || operandsOf(call).length > 1) return [rational, parsed];
    const literal = rational?.edits[0]?.text.trim();
    const quoted = `Rational(${file.quote()}${writtenDigits(operand)}${file.quote()})`;
    // A negative literal in the call's place would bind more loosely than `**`.
    const bare = literal?.startsWith("-") && file.parentOf(call) ? `(${literal})` : literal;
    return [bare, quoted].map((code) =>
      code ? { title: `Write ${quotation(code)}`, edits: [replace(call, code, file)] } : undefined,
    );
  },

  refusesFloat: ({ name, args }, { bigdecimal = "" } = {}) =>
    name === "BigDecimal" &&
    args.length === 1 &&
    bigdecimal.localeCompare("3.2.3", "en", { numeric: true }) < 0
      ? "BigDecimal() of a Float raises ArgumentError before bigdecimal 3.2.3"
      : undefined,

  exactSeconds(seconds, context) {
    const terms = termsOf(definitionOf(seconds)) ?? [];
    const fixes = [
      toRational(terms.filter(isFloatLiteral), context),
      reparse(terms, "Rational", context),
    ].filter((fix) => fix !== undefined);
    const [first] = fixes;
    return first && { title: first.title, edits: fixes.flatMap(({ edits }) => edits) };
  },

  nanTest: "nan?",

  testForNaN(call, subject, negated, { file }) {
    const code = `${negated ? "!" : ""}${operandText(subject, file)}.nan?`;
    return { title: `Write ${quotation(code)}`, edits: [replace(call, code, file)] };
  },

  closeTo(call, comparison, power, context) {
    const { file } = context;
    const tolerance = `1e${power}`;
    if (comparison.matcher) return closeToMatcher(call, comparison, tolerance, context);
    const { left, right, relation } = comparison;
    const test = `(${differenceText(left, right, file)}).abs ${relation === "==" ? "<" : ">="} ${tolerance}`;
    // After `puts `, a leading bracket is still the start of the argument; a method call needs more.
    const code = call.form === "method" && file.parentOf(call) ? `(${test})` : test;
    return { title: `Compare within ${tolerance}`, edits: [replace(call, code, file)] };
  },

  floatDivision(call, { file }) {
    const [left, right] = operandsOf(call);
    if (!left || !right) return undefined;
    const code = `${operandText(left, file)}.fdiv(${argumentText(right, file)})`;
    return { title: `Write ${quotation(code)}`, edits: [replace(call, code, file)] };
  },
};

/** `text.to_f` and `Float(text)` become `BigDecimal(text.to_s)` or `Rational(text.to_s)`. */
function reparse(
  expressions: Expression[],
  type: "BigDecimal" | "Rational",
  context: FixContext,
): Fix | undefined {
  const { file, evaluator } = context;
  const edits = [...new Set(expressions.map(definitionOf))].flatMap((parse) => {
    const meaning = evaluator.meaningOf(parse);
    if (meaning?.kind !== "conversion" || meaning.target !== "float" || file.textOf(parse).includes("&."))
      return [];
    const known = evaluator.valueOf(meaning.operand);
    // These are stricter than `to_f`, and would raise on constant text that is more than digits.
    if (known && (known.type !== "string" || !/^-?\d+(\.\d+)?$/.test(known.value))) return [];
    const text = isText(meaning.operand)
      ? file.textOf(meaning.operand)
      : `${operandText(meaning.operand, file)}.to_s`;
    return [replace(parse, `${type}(${text})`, file)];
  });
  if (edits.length === 0) return undefined;
  const imports =
    type === "BigDecimal" ? requireBigDecimal(Math.min(...edits.map(({ start }) => start)), context) : [];
  return { title: `Parse with ${type}`, edits: [...imports, ...edits] };
}

function closeToMatcher(
  call: CallExpression,
  { left, right }: Comparison,
  tolerance: string,
  { file }: FixContext,
): Fix {
  const matcher = call.form === "binary" ? { start: call.nameSpan.start, end: call.end } : call.args[0];
  if (!call.name.endsWith("_equal") && matcher) {
    return {
      title: "Use be_within",
      edits: [replace(matcher, `be_within(${tolerance}).of(${argumentText(right, file)})`, file)],
    };
  }
  const isAssertion = call.receiver !== left && call.args.includes(left);
  const name = call.name.replace("_equal", isAssertion ? "_in_delta" : "_be_close_to");
  const { end } = file.outerSpan(isAssertion ? left : right);
  return {
    title: `Use ${name}`,
    edits: [replace(call.nameSpan, name, file), { start: end, end, text: `, ${tolerance}` }],
  };
}
