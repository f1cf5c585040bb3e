import { boolean, float, integer, rational } from "../../../runtime/bounded";
import {
  callIn,
  decline,
  type Method,
  type Methods,
  methods,
  nullary,
  outcomeOf,
  type Result,
  taking,
} from "../../../runtime/model";
import type { Invocation } from "../../../runtime/runtime";
import type { Outcome, Value } from "../../../runtime/value";
import { involves } from "./arithmetic";
import { sum } from "./arrays";
import { isFinite, isNumeric, type Numeric, textArgument, toFraction, toInteger } from "./conversion";
import { compareDecimals, decimalArithmetic, divideInGem, divmodInGem } from "./decimalArithmetic";
import { constructDecimal } from "./decimalConversion";
import { parseFloatText } from "./parsing";
import { type GemBehaviour, gemPin, type Pin, type RubyBehaviour, rubyPin } from "./releases";
import { roundingMethods } from "./rounding";
import { signature } from "./versions";

function isKernelCall({ receiver }: Invocation): boolean {
  return !receiver || (receiver.type === "module" && receiver.name === "Kernel");
}

function inRuby(invocation: Invocation, ruby: RubyBehaviour): Result | undefined {
  const { receiver } = invocation;
  if (receiver?.type === "float" || receiver?.type === "integer")
    return callIn(roundingMethods(ruby), receiver, invocation);
  if (isKernelCall(invocation)) {
    const Float = taking((_, text) => float(parseFloatText(textArgument(text), true, ruby)));
    return callIn(methods({ Float }), undefined, invocation);
  }
  const table = methods<Value | undefined>({
    to_f: nullary((text) => float(parseFloatText(textArgument(text), false, ruby))),
    sum: taking((terms, initial) =>
      terms?.type === "array" && !involves("decimal", initial, ...terms.elements)
        ? sum(terms.elements, initial, ruby)
        : decline(),
    ),
  });
  return callIn(table, receiver, invocation);
}

function gemMethods(gem: GemBehaviour): Methods<Numeric> {
  const binary = (run: (left: Numeric, right: Numeric) => Value): Method<Numeric> =>
    taking((left, right) =>
      isNumeric(right) && involves("decimal", left, right) ? run(left, right) : decline(),
    );
  const comparison = (answer: (order: number) => Value): Method<Numeric> =>
    binary((left, right) =>
      isFinite(left) && isFinite(right) ? answer(compareDecimals(left, right, gem)) : decline(),
    );
  return methods({
    "+": binary((left, right) => decimalArithmetic("+", left, right, gem)),
    "-": binary((left, right) => decimalArithmetic("-", left, right, gem)),
    "*": binary((left, right) => decimalArithmetic("*", left, right, gem)),
    "/": binary((left, right) => divideInGem(left, right, gem)),
    quo: binary((left, right) =>
      divideInGem(left.type === "integer" ? rational(toFraction(left)) : left, right, gem),
    ),
    divmod: binary((left, right) => divmodInGem(left, right, gem)),
    "==": comparison((order) => boolean(order === 0)),
    "!=": comparison((order) => boolean(order !== 0)),
    "<": comparison((order) => boolean(order < 0)),
    "<=": comparison((order) => boolean(order <= 0)),
    ">": comparison((order) => boolean(order > 0)),
    ">=": comparison((order) => boolean(order >= 0)),
    "<=>": comparison(integer),
    "to_i to_int": nullary((number) => integer(toInteger(number, gem))),
  });
}

function inGem(invocation: Invocation, gem: GemBehaviour): Result | undefined {
  const { receiver } = invocation;
  if (receiver && isNumeric(receiver)) return callIn(gemMethods(gem), receiver, invocation);
  const functions = methods<undefined>({
    BigDecimal: taking((_, value, precision) => constructDecimal(value, precision, gem), 2),
    Integer: taking((_, value) => (value.type === "decimal" ? integer(toInteger(value, gem)) : decline())),
  });
  return isKernelCall(invocation) ? callIn(functions, undefined, invocation) : undefined;
}

function settleBy<Behaviour>(
  pin: Pin<Behaviour> | undefined,
  run: (behaviour: Behaviour) => Result | undefined,
): Outcome | undefined {
  if (!pin) return undefined;
  const outcomeIn = (behaviour: Behaviour): Outcome => outcomeOf(() => run(behaviour) ?? decline());
  const [outcome, ...others] = pin.possible.map(outcomeIn);
  if (!outcome || outcome.status === "unknown") return undefined;
  const ending = signature(outcome);
  if (others.some((other) => signature(other) !== ending)) return undefined;
  const differs = pin.all.some((behaviour) => ![ending, ""].includes(signature(outcomeIn(behaviour))));
  return {
    ...outcome,
    note: `This is the result in ${pin.name}; other versions ${differs ? "differ" : "may differ"}.`,
  };
}

/**
 * The pinned versions' result for a call on which versions disagree. Only the calls named in this file were
 * compared with each release, so no others are settled.
 */
export function settle(invocation: Invocation): Outcome | undefined {
  const { versions } = invocation;
  if (!versions) return undefined;
  return (
    settleBy(rubyPin(versions), (ruby) => inRuby(invocation, ruby)) ??
    settleBy(gemPin(versions), (gem) => inGem(invocation, gem))
  );
}
