import { LIMITS } from "../../../shared/limits";
import type { Row } from "../../analysis/library/library";
import { imported, reader } from "../../analysis/library/readers";
import type { CallExpression, Expression } from "../../syntax/expression";

export interface DecimalClass {
  /** The name that the file knows it by. */
  name: string;
  /** Its method for a change of sign, the one name on which the libraries differ. */
  negate: string;
}

const ARITHMETIC_METHODS =
  "plus add minus sub times mul multipliedBy div dividedBy mod modulo pow eq equals isEqualTo gt gte lt lte cmp comparedTo " +
  "greaterThan greaterThanOrEqualTo lessThan lessThanOrEqualTo isGreaterThan isGreaterThanOrEqualTo isLessThan isLessThanOrEqualTo";
const CLASSES = new Set(["Decimal", "Big", "BigNumber"]);
const METHODS = new Set(ARITHMETIC_METHODS.split(" "));
const MODULES = /^(decimal\.js(-light)?|big\.js|bignumber\.js)$/;

/** For a call that takes a number into a decimal library: `new Big(x)`, or `new Big(1).plus(x)`. */
export function decimalClassOf(call: CallExpression): DecimalClass | undefined {
  if (call.form !== "method") return constructedClass(call);
  let value: Expression | undefined = METHODS.has(call.name) ? call.receiver : undefined;
  for (let steps = 0; value && steps < LIMITS.nesting; steps++) {
    if (value.kind === "name")
      value = value.binding.kind === "assigned-once" ? value.binding.value : undefined;
    else if (value.kind !== "call") return undefined;
    else if (value.form !== "method") return constructedClass(value);
    else value = METHODS.has(value.name) ? value.receiver : undefined;
  }
  return undefined;
}

function constructedClass({ form, name, callee, receiver }: CallExpression): DecimalClass | undefined {
  if (form !== "new" && form !== "function") return undefined;
  const binding = form === "new" || /^[A-Z]/.test(name) ? callee?.binding : undefined;
  const module = binding?.kind === "import" && MODULES.test(binding.module) ? binding.module : undefined;
  if (!module && !CLASSES.has(name)) return undefined;
  const qualified = receiver?.kind === "name" ? `${receiver.name}.${name}` : name;
  return { name: qualified, negate: /bignumber/i.test(module ?? name) ? "negated" : "neg" };
}

const intoClass = imported(
  reader(
    "conversion",
    ({ call }) => call.args[0] && decimalClassOf(call) && { operand: call.args[0], target: "library" },
  ),
);

export const DECIMAL_ROWS: Row[] = [
  // A decimal class may be imported under any name.
  ["*()", intoClass],
  [ARITHMETIC_METHODS.replace(/\w+/g, ".$&"), intoClass],
  [
    ".toDecimalPlaces .toDP .decimalPlaces .dp .toSignificantDigits .round",
    reader(
      "rounding",
      ({ operands: [operand] }) => operand && { operand, mode: "half-up", precision: undefined },
    ),
  ],
  [".toNumber", reader("conversion", ({ operands: [operand] }) => operand && { operand, target: "float" })],
];
