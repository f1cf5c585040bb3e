import { ruby } from "../../../shared/languages/ruby";
import type { Value } from "../../../shared/runtime/value";
import { Surroundings } from "../../syntax/surroundings";
import { isBracketed } from "../../analysis/fixes/fix";
import type { Language } from "../../analysis/language";
import { exactTypes } from "./fixes/exactTypes";
import { dropsSubseconds } from "./libraries/time";
import { library } from "./library";
import { rubyProject } from "./project";
import { remedies } from "./fixes/remedies";
import { surroundings } from "./syntax/surroundings";

/** Calls that neither change an array or a string, nor keep hold of it. */
const READ_ONLY =
  /^(to_[firds]|delete|tr|g?sub|strip|sum|inject|reduce|first|last|min|max|size|length|\[\]|[%+]|[=!]=|Float|Integer|Rational|BigDecimal|format|sprintf|puts)$/;
const FROZEN_STRINGS = /^#.*frozen[_-]string[_-]literal:\s*true/im;

function isMutable({ type }: Value): boolean {
  return type === "array" || type === "string";
}

export const rubyLanguage: Language = {
  numbers: ruby,
  everyNumberIsFloat: false,
  coercesOperands: false,
  addsSecondsToTimes: true,
  dropsSubseconds,
  compensatesSums: true,
  slicesByRange: true,
  narrowsTypes: false,
  tieRounding: "half-up",
  callsByName: true,
  typesTellFloats: true,
  constructorName: "initialize",
  commentStart: "#",
  remedies,
  library,
  project: rubyProject,
  typeNames: new Map([
    ["Float", "float"],
    ["Integer", "integer"],
    ["BigDecimal", "decimal"],
    ["Rational", "rational"],
    ["String", "text"],
    ["Time", "time"],
    ["DateTime", "time"],
    ["TimeWithZone", "time"],
  ]),

  integerSurprise({ name, receiver, args }, valueOf) {
    const [left, right] = [valueOf(receiver), valueOf(args[0])];
    if (left?.type !== "integer" || right?.type !== "integer" || right.value === 0n) return undefined;
    if (left.value % right.value === 0n) return undefined;
    if (name === "/") return "Integer division rounds down and drops the remainder.";
    return name === "%" && left.value < 0n !== right.value < 0n
      ? "The remainder takes the divisor's sign."
      : undefined;
  },

  mayBeMutated(value, { value: source, variable }, file) {
    if (!isMutable(value)) return false;
    if (value.type === "array" && value.elements.some(isMutable)) return true;
    const frozen =
      source.kind === "call"
        ? source.name === "freeze"
        : source.kind === "value" && file.mentions(FROZEN_STRINGS);
    const readOnly = variable.uses()?.every((use) => {
      const call = file.parentOf(use);
      // Unlike String's, Array's `delete` changes its receiver.
      return (
        call?.kind === "call" &&
        READ_ONLY.test(call.name) &&
        (call.name !== "delete" || value.type === "string")
      );
    });
    return !frozen && !readOnly;
  },

  surroundings: (file) => new Surroundings(file, surroundings),
  shortestLiteral: ruby.print,
  decimalHasOperators: true,

  exactTypeOf({ kind, text }, _, context) {
    const wanted = kind === "decimal" ? "BigDecimal" : /^\w+(?=\()/.exec(text)?.[0];
    return exactTypes(context).find(({ name }) => name === wanted);
  },

  needsBrackets(code, expression, file) {
    const parent = file.parentOf(expression);
    if (parent?.kind !== "call" || isBracketed(expression, file)) return false;
    const isReceiver = parent.receiver === expression;
    if (/^-?[\w:]+(\([^()]*\))?$/.test(code) || ruby.readLiteral(code)) {
      const bindsLoosely = code.startsWith("-") && (parent.name === "**" || !ruby.readLiteral(code));
      return isReceiver && bindsLoosely;
    }
    return isReceiver || parent.form === "binary";
  },
};
