import { wordOf } from "../../../syntax/expression";
import { shortestDecimal } from "../../../../shared/numbers/decimal";
import { isFloatLiteral } from "../../../analysis/fixes/arithmetic";
import { isSurelyNumber } from "../../../analysis/fixes/certainty";
import { applied, binary, codeOf, primary, sent, within } from "../../../analysis/fixes/code";
import { insert, replace } from "../../../analysis/fixes/fix";
import type { Remedies } from "../../../analysis/fixes/remedies";
import { samplesOf } from "../../../analysis/fixes/samples";
import { decimalType, receivingClass } from "./decimalType";
import { asBigInt, integerTypes } from "./integerTypes";

/** Older engines refuse to format more. */
const MOST_PLACES = 20;

export const remedies: Remedies = {
  nameOf({ form, name, receiver }) {
    if (form === "binary") return `${name} 0`;
    if (form === "unary") return "~~";
    return receiver?.kind === "name" ? `${receiver.name}.${name}` : name;
  },

  roundingMethod: "toFixed",
  nanTest: "Number.isNaN",
  epsilon: "Number.EPSILON",

  exactTypes: (seed, context) =>
    isFloatLiteral(seed) && seed.literal.radix !== undefined && !receivingClass(seed, context)
      ? integerTypes(context)
      : [decimalType(seed, context)],

  asFloat: (code) => applied("Number", code),
  magnitude: (code) => applied("Math.abs", code),
  whole: (code) => applied("Math.round", code),
  rounded: (precision) => (code) =>
    applied(
      "Number",
      sent(code, "places" in precision ? `toFixed(${precision.places})` : `toPrecision(${precision.digits})`),
    ),
  isNumber: (code, { file }) =>
    binary(
      { text: `typeof ${within(code, "prefix")}`, rank: "prefix" },
      "===",
      primary(`${file.quote()}number${file.quote()}`),
    ),
  isNaN: (subject, { file }) => applied("Number.isNaN", codeOf(subject, file)),
  wholeLiteral: asBigInt,

  withoutExponent(number, context) {
    const { file } = context;
    const fits = samplesOf(number, context).every(
      ({ double }) => !Number.isFinite(double) || shortestDecimal(double).decimalPlaces() <= MOST_PLACES,
    );
    const format = `${file.quote()}en-US${file.quote()}, { useGrouping: false, maximumFractionDigits: ${MOST_PLACES} }`;
    return fits && isSurelyNumber(number, context)
      ? { code: sent(codeOf(number, file), `toLocaleString(${format})`), imports: [] }
      : undefined;
  },

  parsedWithFraction: ({ receiver, args: [text] }, { file }) =>
    text && applied(receiver ? "Number.parseFloat" : "parseFloat", codeOf(text, file)),

  // `replaceAll` needs ES2021.
  replacingAll({ args: [sought] }, { file }) {
    const word = wordOf(sought);
    if (sought && word && /^[., ]$/.test(word))
      return replace(sought, `/${word.replace(".", "\\.")}/g`, file);
    return sought && file.textOf(sought).startsWith("/") ? insert(sought.end, "g") : undefined;
  },

  roundInstead(call, operand, { file, evaluator }) {
    const rounded = applied("Math.round", codeOf(operand, file));
    const meaning = evaluator.meaningOf(call);
    const callee = file.textOf({ start: call.start, end: call.nameSpan.start });
    const isOfPackage = meaning?.kind === "rounding" && meaning.computes !== undefined;
    if (isOfPackage && call.receiver && /^(floor|ceil)$/.test(call.name))
      return applied(`${callee}round`, codeOf(operand, file));
    // The call stays for the type that it gives, or for the import that it uses.
    if (isOfPackage || meaning?.kind === "conversion")
      return applied(callee + call.name, rounded, ...call.args.slice(1).map((more) => codeOf(more, file)));
    // A bit operator makes 0 of NaN.
    if (evaluator.valueOf(operand) || !/^(binary|unary)$/.test(call.form)) return rounded;
    return call.form === "unary"
      ? { text: `~~${rounded.text}`, rank: "prefix" }
      : binary(rounded, call.name, primary("0"));
  },

  closeToMatcher(call, { left, right }, power, test, { file }) {
    if (call.args.includes(left)) {
      // AVA's `t` has no `ok`.
      if (call.name === "is" || (call.receiver && file.textOf(call.receiver) === "t")) return undefined;
      // node:assert has no such matcher, and a function imported by itself has no `ok` beside it.
      const operands = { start: file.outerSpan(left).start, end: file.outerSpan(right).end };
      return (
        call.receiver && {
          title: `Assert that they are within 1e${power}`,
          edits: [replace(call.nameSpan, "ok", file), replace(operands, test.text, file)],
        }
      );
    }
    const [name, precision] = call.name.startsWith("to")
      ? ["toBeCloseTo", String(-power)]
      : ["closeTo", `1e${power}`];
    return {
      title: `Use ${name}`,
      edits: [replace(call.nameSpan, name, file), insert(file.outerSpan(right).end, `, ${precision}`)],
    };
  },
};
