// Where JavaScript makes text of a number.
import { isText } from "../../../analysis/fixes/arithmetic";
import { typesOf } from "../../../analysis/fixes/certainty";
import { skipsOnNil } from "../../../analysis/fixes/code";
import type { FixContext } from "../../../analysis/fixes/context";
import type { Printing } from "../../../analysis/fixes/exact/exactType";
import { joinsText } from "../../../analysis/flow/useKinds";
import { isGlobal, otherSide } from "../../../analysis/library/meaning";
import { destinationOf } from "../../../syntax/destinations";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";

/** `write` gives the value's digits as a string. */
export function printingOf(
  value: Expression,
  write: Printing["write"],
  context: FixContext,
): Printing | undefined {
  const { file, evaluator, language } = context;
  if (language.surroundings(file).standOf(value) === "template") return { write };
  const destination = destinationOf(value);
  const whole = destination?.kind === "part" ? destination.of : undefined;
  if (whole?.kind === "array") {
    const call = file.parentOf(whole);
    return call?.kind === "call" && call.name === "join" && call.receiver === whole ? { write } : undefined;
  }
  if (whole?.kind !== "call" || skipsOnNil(whole, file)) return undefined;
  const meaning = evaluator.meaningOf(whole);
  if (meaning?.kind === "formatting")
    return /^(String|toString)$/.test(whole.name) && operandsOf(whole).length === 1
      ? { call: whole, write }
      : undefined;
  if (meaning?.kind !== "arithmetic") return isLogged(whole, context) ? { write } : undefined;
  const other = otherSide(meaning, value);
  const isJoined = joinsText(meaning) || [...typesOf(other, context)].every((type) => type === "text");
  return meaning.operator === "+" && isJoined ? { write } : undefined;
}

/** The console shows a string as it does a number, unless a directive such as `%o` says otherwise. */
function isLogged({ receiver, name, args: [first] }: CallExpression, { file }: FixContext): boolean {
  const hasDirective = first && isText(first) && /%[oOjdif]/.test(file.textOf(first));
  return isGlobal(receiver, "console") && /^(log|info|warn|error|debug)$/.test(name) && !hasDirective;
}
