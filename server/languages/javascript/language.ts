import { javascript } from "../../../shared/languages/javascript";
import { operandsOf } from "../../syntax/expression";
import { Surroundings } from "../../syntax/surroundings";
import { isBracketed } from "../../analysis/fixes/fix";
import type { Language } from "../../analysis/language";
import { decimalType } from "./fixes/decimalType";
import { library } from "./library";
import { javascriptProject } from "./project";
import { remedies } from "./fixes/remedies";
import { surroundings } from "./syntax/surroundings";

export const javascriptLanguage: Language = {
  numbers: javascript,
  everyNumberIsFloat: true,
  coercesOperands: true,
  addsSecondsToTimes: false,
  compensatesSums: false,
  slicesByRange: false,
  narrowsTypes: true,
  tieRounding: "half-ceiling",
  callsByName: false,
  typesTellFloats: false,
  constructorName: "constructor",
  commentStart: "//",
  remedies,
  library,
  project: javascriptProject,
  typeNames: new Map([
    ["number", "float"],
    ["Number", "float"],
    ["bigint", "integer"],
    ["BigInt", "integer"],
    ["Decimal", "decimal"],
    ["Big", "decimal"],
    ["BigNumber", "decimal"],
    ["string", "text"],
    ["String", "text"],
    ["Date", "time"],
  ]),

  integerSurprise(call, valueOf) {
    const [result, ...numbers] = [call, ...operandsOf(call)].map((part) => {
      const value = valueOf(part);
      return value?.type === "float" && Number.isSafeInteger(value.value) ? BigInt(value.value) : undefined;
    });
    if (result === undefined || !numbers.every((number) => number !== undefined)) return undefined;
    if (call.name === "%") return result < 0n ? "The remainder takes the dividend's sign." : undefined;
    if (!/^([&|^~]|<<|>>>?)$/.test(call.name)) return undefined;
    const [receiver, ...args] = numbers.map((value) => ({ type: "integer", value }) as const);
    const unbounded = javascript.runtime.invoke({
      form: call.form,
      name: call.name.slice(0, 2),
      receiver,
      args,
    });
    const same =
      unbounded.status === "known" && unbounded.value.type === "integer" && unbounded.value.value === result;
    return same ? undefined : "Bit operators work on 32 bits.";
  },

  mayBeMutated(value, { variable }, file) {
    if (value.type !== "array") return false;
    const readOnly = variable.uses()?.every((use) => {
      const access = file.parentOf(use);
      return access?.kind === "call" && (access.form === "index" || access.form === "property");
    });
    return !readOnly || value.elements.some(({ type }) => type === "array");
  },

  surroundings: (file) => new Surroundings(file, surroundings),

  // Padded with zeros, a large number would spell an integer that is not the stored one.
  shortestLiteral: (value) =>
    Number.isInteger(value) && !/e/.test(String(value)) && BigInt(value).toString() !== String(value)
      ? value.toExponential().replace("+", "")
      : javascript.print(value),

  decimalHasOperators: false,

  exactTypeOf: ({ kind }, number, context) => (kind === "decimal" ? decimalType(number, context) : undefined),

  needsBrackets(code, expression, file) {
    const parent = file.parentOf(expression);
    if (parent?.kind !== "call" || isBracketed(expression, file) || code.startsWith("new ")) return false;
    const isReceiver = parent.receiver === expression;
    const isOperator = parent.form === "binary" || parent.form === "unary";
    if (!javascript.readLiteral(code) && !/^-?[\w.]+$/.test(code)) return isReceiver || isOperator;
    if (!isReceiver) return false;
    return isOperator ? parent.name === "**" && code.startsWith("-") : /^-|^\d+$/.test(code);
  },
};
