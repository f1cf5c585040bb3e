import { isFrom } from "../../../../shared/isFrom";
import { isRepeatable, isSurelyNumber, typesOf } from "../../../analysis/fixes/certainty";
import { applied, binary, codeOf, dotOf, primary, rankOf, sent, within } from "../../../analysis/fixes/code";
import { insert, replace } from "../../../analysis/fixes/fix";
import type { Remedies } from "../../../analysis/fixes/remedies";
import type { FixContext } from "../../../analysis/fixes/context";
import type { CallExpression, Expression } from "../../../syntax/expression";
import { exactTypes, needsGem, requireBigDecimal } from "./exactTypes";

function isSurelyFloat(value: Expression, context: FixContext): boolean {
  return [...typesOf(value, context)].every((type) => type === "float") && isSurelyNumber(value, context);
}

/** A call's source as far as its name, so that its brackets and any `&.` stay. `nil.to_i` is 0, and so is `nil.to_f`. */
function upToName(call: CallExpression, context: FixContext): string {
  const { file } = context;
  const takesNil = call.name === "to_i" && dotOf(call, file) === ".";
  const mayBeNil = takesNil && call.receiver && !isSurelyNumber(call.receiver, context);
  return file.textOf({ start: call.start, end: call.nameSpan.start }) + (mayBeNil ? "to_f." : "");
}

export const remedies: Remedies = {
  nameOf: ({ name, form }) => (form === "function" ? `${name}()` : name),

  refusesFloat: ({ name, args }, { bigdecimal = "" } = {}) =>
    name === "BigDecimal" && args.length === 1 && !isFrom(bigdecimal, "3.2.3")
      ? "BigDecimal() of a Float raises ArgumentError before bigdecimal 3.2.3"
      : undefined,

  // Each Ruby from 3.1 on comes with the gem of that series, or a later one.
  comparesPrintedDigits: ({ bigdecimal, ruby = "" } = {}) => isFrom(bigdecimal ?? ruby, "3.1"),

  roundingMethod: "round",
  nanTest: "nan?",
  epsilon: "Float::EPSILON",
  exactTypes: (_, context) => exactTypes(context),

  asFloat: (code) => sent(code, "to_f"),
  magnitude: (code) => sent(code, "abs"),
  whole: (code) => sent(code, "round"),
  rounded: (precision) =>
    "places" in precision ? (code) => sent(code, `round(${precision.places})`) : undefined,
  isNumber: (code) => sent(code, "is_a?(Numeric)"),
  withRestDivided: ({ name }, both, scale) =>
    name === "divmod" ? sent(both, `then { |steps, rest| [steps, rest / ${scale.text}] }`) : undefined,

  exactDivision: (left, right, type) =>
    type === "rational"
      ? sent(left, applied("quo", right).text)
      : binary(applied("BigDecimal", left), "/", right),
  floatDivision: (left, right, raisesOnZero) =>
    sent(left, raisesOnZero ? `${applied("quo", right).text}.to_f` : applied("fdiv", right).text),

  isNaN(subject, context) {
    const code = codeOf(subject, context.file);
    if (isSurelyFloat(subject, context)) return sent(code, "nan?");
    // Only a Float or a BigDecimal has the method.
    const value = isRepeatable(subject, context) ? code : primary("value");
    const test = binary(sent(value, "respond_to?(:nan?)"), "&&", sent(value, "nan?"));
    return value === code ? test : sent(code, `then { |value| ${test.text} }`);
  },

  withoutExponent(number, context) {
    const { file } = context;
    if (!isSurelyFloat(number, context) || needsGem(context)) return undefined;
    const decimal = applied("BigDecimal", sent(codeOf(number, file), "to_s"));
    return {
      code: sent(decimal, `to_s(${file.quote()}F${file.quote()})`),
      imports: requireBigDecimal(number.start, context),
    };
  },

  parsedWithFraction: ({ receiver, nameSpan }, { file }) =>
    receiver && file.text[nameSpan.start - 2] !== "&" ? sent(codeOf(receiver, file), "to_f") : undefined,

  replacingAll: ({ nameSpan }, { file }) => replace(nameSpan, "gsub", file),

  roundInstead(call, operand, context) {
    const { file } = context;
    if (call.receiver !== operand) return sent(codeOf(operand, file), "round");
    return primary(`${upToName(call, context)}round`);
  },

  cleanedReceiver(call, places, context) {
    const { file } = context;
    const rest = file.textOf({ start: call.nameSpan.start, end: call.end });
    return call.form === "method"
      ? {
          text: `${upToName(call, context)}round(${places})${dotOf(call, file)}${rest}`,
          rank: rankOf(call, file),
        }
      : undefined;
  },

  closeToMatcher(call, { left, right }, power, _, { file }) {
    const tolerance = `1e${power}`;
    const matcher = call.form === "binary" ? { start: call.nameSpan.start, end: call.end } : call.args[0];
    if (!call.name.endsWith("_equal") && matcher) {
      const code = `be_within(${tolerance}).of(${within(codeOf(right, file), "logical")})`;
      return { title: "Use be_within", edits: [replace(matcher, code, file)] };
    }
    const isAssertion = call.receiver !== left && call.args.includes(left);
    const name = call.name.replace("_equal", isAssertion ? "_in_delta" : "_be_close_to");
    const { end } = file.outerSpan(isAssertion ? left : right);
    return {
      title: `Use ${name}`,
      edits: [replace(call.nameSpan, name, file), insert(end, `, ${tolerance}`)],
    };
  },
};
