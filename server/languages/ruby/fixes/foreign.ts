import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import type { FixContext } from "../../../analysis/fixes/context";
import type { CallExpression, Expression } from "../../../syntax/expression";

/** Those of Kernel and Math that take a number. */
const BUILT_IN_FUNCTIONS =
  /^(puts|print|printf|putc|pp?|warn|format|sprintf|sleep|s?rand|raise|fail|abort|exit!?|throw|select|system|yield|super|lambda|proc|loop|catch|tap|then|define_method|(public_)?send|[A-Z]\w*|sqrt|cbrt|exp|log(2|10)?|a?(sin|cos|tan)h?|atan2|hypot|erfc?|l?gamma|frexp|ldexp)$/;
const BUILT_IN_CLASSES =
  /^(Array|Base64|Benchmark|BigDecimal|BigMath|Complex|CSV|Data|Date|DateTime|Enumerator|ERB|File|Float|Hash|Integer|IO|JSON|Kernel|Logger|Marshal|Math|Matrix|Object|OpenStruct|Process|Psych|Random|Range|Rational|SecureRandom|Set|STD(OUT|ERR)|String|StringIO|Struct|Thread|Time|Timeout|Vector|YAML)$/;

/** A method that this file does not define, of a class that neither it nor Ruby does. */
export function isForeign(call: CallExpression, { file, evaluator, flow }: FixContext): boolean {
  const name = escapeForRegExp(call.name);
  const isDefined = file.mentions(
    new RegExp(String.raw`(\bdef\s+(\w+\.)?|:)(${name}|method_missing)(?![\w?!])`),
  );
  if (isDefined || evaluator.meaningOf(call) || !/^(function|method)$/.test(call.form)) return false;
  let root: Expression | undefined = call.receiver;
  while (root?.kind === "call" && root.receiver) root = root.receiver;
  if (!root) return !BUILT_IN_FUNCTIONS.test(call.name);
  if (root.kind !== "name") return false;
  if (/^[A-Z]/.test(root.name))
    return root.binding.kind === "undeclared" && !BUILT_IN_CLASSES.test(root.name);
  const isUnknown = flow
    .termsOf(root)
    .every((term) => term.kind === "input" && !term.type && !term.isObject && !term.why);
  // Ruby's own classes take few numbers as keywords.
  return (
    isUnknown && (Boolean(call.options?.size) || (!root.variable?.writes.length && !flow.calleeOf(root)))
  );
}
