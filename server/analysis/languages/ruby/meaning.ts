import type { RoundingMode } from "../../../../shared/numbers/fraction";
import type { CallExpression, Expression } from "../../../syntax/expression";
import {
  type Conversion,
  isGlobal,
  type Meaning,
  type Operator,
  type Relation,
  type Rounding,
  type ValueOf,
  wholeNumber,
} from "../meaning";

const OPERATORS = new Map<string, Operator>(
  Object.entries({
    "+": "+",
    "-": "-",
    "*": "*",
    "/": "/",
    "%": "mod",
    "**": "**",
    fdiv: "/",
    quo: "/",
    pow: "**",
    modulo: "mod",
    remainder: "%",
  } as const),
);
const RELATIONS = new Map<string, Relation>(
  Object.entries({
    "==": "==",
    "===": "==",
    "eql?": "==",
    "equal?": "==",
    "!=": "!=",
    "<": "<",
    "<=": "<=",
    ">": ">",
    ">=": ">=",
    "<=>": "<=>",
  } as const),
);
const DIRECTED_MODES = new Map<string, RoundingMode>(
  Object.entries({
    to_i: "toward-zero",
    to_int: "toward-zero",
    truncate: "toward-zero",
    floor: "floor",
    ceil: "ceiling",
  } as const),
);
const TIE_MODES = new Map<string, RoundingMode>(
  Object.entries({ up: "half-up", even: "half-even", down: "half-down" } as const),
);
const CONVERSIONS = new Map<string, Conversion["target"]>(
  Object.entries({
    to_f: "float",
    to_r: "rational",
    to_d: "decimal",
    Float: "float",
    Rational: "rational",
    BigDecimal: "decimal",
  } as const),
);
const GENERIC = /^(freeze|first|last|min|max|sum|inject|reduce|div|zero\?|positive\?|negative\?|\[\])$/;
const EXACT_MATCHERS = /^(eq|eql|equal|be)$/;
const DIRECTIVE = /%[-+ 0#]*\d*(?:\.(\d+))?(.?)/g;
const DEFAULT_FORMAT_PRECISION = 6;
/** The place of the seconds in `Time.utc(year, month, day, hour, minute, second)`. */
const SECONDS_ARGUMENT = 5;

export function meaningOf(call: CallExpression, valueOf: ValueOf): Meaning | undefined {
  const { form, receiver } = call;
  if (form === "property") {
    return isGlobal(receiver, "Float") ? { kind: "limit" } : undefined;
  }
  const meaning =
    assertion(call) ?? (receiver ? methodMeaning(call, receiver, valueOf) : functionMeaning(call, valueOf));
  return meaning && !call.customised ? meaning : undefined;
}

function functionMeaning({ name, args }: CallExpression, valueOf: ValueOf): Meaning | undefined {
  const [operand, second] = args;
  if (!operand) return undefined;
  if (name === "format" || name === "sprintf") return formatting(operand, args.slice(1), valueOf);
  if (name === "Integer" && !second)
    return { kind: "rounding", operand, mode: "toward-zero", precision: { places: 0 } };
  const target = CONVERSIONS.get(name);
  if (!target || name.startsWith("to_")) return undefined;
  if (target === "decimal") return toDecimal(operand, second, valueOf);
  return { kind: "conversion", operand, target, divisor: second };
}

function methodMeaning(call: CallExpression, operand: Expression, valueOf: ValueOf): Meaning | undefined {
  const { form, name, args } = call;
  const [argument] = args;
  if (form === "unary")
    return name === "-" ? { kind: "negation", operand } : name === "+" ? { kind: "generic" } : undefined;
  if (argument && args.length === 1) {
    if (name === "%" && valueOf(operand)?.type === "string") {
      return formatting(operand, argument.kind === "array" ? argument.elements : [argument], valueOf);
    }
    const operator = OPERATORS.get(name);
    if (operator) return { kind: "arithmetic", operator, left: operand, right: argument };
    const relation = RELATIONS.get(name);
    if (relation)
      return { kind: "comparison", relation, left: operand, right: argument, matchesNaN: name === "equal?" };
    if (name === "sqrt" && isGlobal(operand, "Math")) return { kind: "square-root", operand: argument };
    if (name === "parse" && isGlobal(operand, "JSON") && call.options?.size === 0) {
      return { kind: "conversion", operand: argument, target: "json" };
    }
  }
  if (/^(at|utc|gm|local|mktime|new)$/.test(name) && isGlobal(operand, "Time")) {
    const seconds =
      name === "at"
        ? args.slice(0, 2)
        : args.slice(SECONDS_ARGUMENT, SECONDS_ARGUMENT + (name === "new" ? 1 : 2));
    return { kind: "time", seconds };
  }
  const mode = name === "round" ? tieMode(call, valueOf) : DIRECTED_MODES.get(name);
  if (mode && args.length <= 1) {
    const places = argument ? wholeNumber(valueOf(argument)) : 0;
    return { kind: "rounding", operand, mode, precision: places === undefined ? undefined : { places } };
  }
  if (name === "to_d") return toDecimal(operand, argument, valueOf);
  if (name === "divmod" && argument) return { kind: "generic", divides: [operand, argument] };
  if (GENERIC.test(name)) return { kind: "generic" };
  if (argument) return undefined;
  if (name === "abs" || name === "magnitude") return { kind: "magnitude", operand };
  if (name === "to_s" || name === "inspect") return { kind: "formatting", fields: [] };
  const target = name.startsWith("to_") ? CONVERSIONS.get(name) : undefined;
  return target && { kind: "conversion", operand, target };
}

function tieMode({ options }: CallExpression, valueOf: ValueOf): RoundingMode | undefined {
  const option = options?.get("half");
  const half = valueOf(option);
  if (!option || half?.type === "nil") return "half-up";
  return half?.type === "symbol" || half?.type === "string" ? TIE_MODES.get(half.value) : undefined;
}

/** A precision asks for rounding, whose result is no longer the operand's value. */
function toDecimal(
  operand: Expression,
  precision: Expression | undefined,
  valueOf: ValueOf,
): Meaning | undefined {
  return !precision || wholeNumber(valueOf(precision)) === 0
    ? { kind: "conversion", operand, target: "decimal" }
    : undefined;
}

function formatting(template: Expression, operands: Expression[], valueOf: ValueOf): Meaning | undefined {
  const text = valueOf(template);
  if (text?.type !== "string") return undefined;
  const fields: Rounding[] = [];
  const directives = [...text.value.matchAll(DIRECTIVE)].filter(([, , letter]) => letter !== "%");
  for (const [index, [, written, letter = ""]] of directives.entries()) {
    const operand = operands[index];
    const count = written === undefined ? DEFAULT_FORMAT_PRECISION : Number(written);
    if (!operand || !/^[fegdis]$/i.test(letter) || (letter === "s" && written !== undefined))
      return undefined;
    if (letter === "f") fields.push({ operand, mode: "half-even", precision: { places: count } });
    if (/[di]/.test(letter)) fields.push({ operand, mode: "toward-zero", precision: { places: 0 } });
    if (/e/i.test(letter)) fields.push({ operand, mode: "half-even", precision: { digits: count + 1 } });
    if (/g/i.test(letter))
      fields.push({ operand, mode: "half-even", precision: { digits: Math.max(count, 1) } });
  }
  return { kind: "formatting", fields };
}

/** RSpec's and Minitest's exact comparisons. */
function assertion({ name, receiver, args: [first, second] }: CallExpression): Meaning | undefined {
  const compare = (left?: Expression, right?: Expression): Meaning | undefined =>
    left &&
    right && {
      kind: "comparison",
      relation: /not|refute|wont/.test(name) ? "!=" : "==",
      left,
      right,
      matcher: true,
      // `be` and `equal` test identity, and Float::NAN is one object.
      matchesNaN: first?.kind === "call" && /^(be|equal)$/.test(first.name),
    };
  if (/^(assert|refute|assert_not)_equal$/.test(name)) return compare(second, first);
  const wrapped =
    receiver?.kind === "call" && /^(expect|_|value)$/.test(receiver.name) ? receiver.args[0] : undefined;
  if (/^(must|wont)_equal$/.test(name)) return compare(wrapped ?? receiver, first);
  if (name === "==" && receiver?.kind === "call" && receiver.name === "should")
    return compare(receiver.receiver, first);
  const isBe =
    first?.kind === "call" &&
    first.name === "==" &&
    first.receiver?.kind === "name" &&
    first.receiver.name === "be";
  if (first?.kind !== "call" || !(isBe || (first.form === "function" && EXACT_MATCHERS.test(first.name))))
    return undefined;
  if (/^(to|not_to|to_not)$/.test(name)) return compare(wrapped, first.args[0]);
  return /^should(_not)?$/.test(name) ? compare(receiver, first.args[0]) : undefined;
}
