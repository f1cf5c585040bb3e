// What is known of text, for when it is parsed.
import type { CallExpression, Expression, Span } from "../../../syntax/expression";
import { heaviest, type Input, type Term } from "../terms";
import { input, madeOf, textOf } from "./making";
import type { Scope } from "./scope";

const FRACTION_START = /^[-+]?0?\.$/;
/** Text such as `x + "e2"` scales a decimal exactly. */
const EXPONENT = /^e[-+]?\d*$/i;
const ALL_BUT_DIGITS = /^(\/(\\D|\[\^(0-9|\\d)\])\+?\/g?|["']\^0-9["'])$/;

function textFrom(pieces: (string | undefined)[]): Partial<Input> {
  const isScaled = pieces.some((piece) => EXPONENT.test(piece ?? ""));
  return {
    type: "text",
    shown: isScaled ? "lost" : undefined,
    bounds: { isBelowOne: FRACTION_START.test(pieces[0] ?? "") },
  };
}

export function joinedText(call: CallExpression, parts: Term[], scope: Scope): Input {
  const pieces = parts.map(({ expression }) => {
    const value = scope.quest.evaluator.valueOf(expression);
    return value?.type === "string" ? value.value : undefined;
  });
  const [first] = parts;
  const earlier =
    first?.kind === "input" && first.type === "text" && (first.shown === "lost" || first.bounds?.isBelowOne);
  const printedFrom = pieces.includes("") ? parts.find(({ type }) => type !== "text") : undefined;
  return madeOf(
    parts,
    call,
    "joined",
    scope,
    earlier
      ? { type: "text", shown: first.shown, bounds: first.bounds }
      : { ...textFrom(pieces), printedFrom },
  );
}

export function interpolatedText(template: Expression, scope: Scope): Input {
  const pieces = textOf(template, scope)
    .slice(1, -1)
    .split(/[$#]\{[^}]*\}/);
  const value = scope.quest.program.fileOf(template).structure.soleInterpolationOf(template);
  return input(template, scope, {
    ...textFrom(pieces),
    printedFrom: value && heaviest(scope.termsOf(value)),
  });
}

export function cleanedText(text: Term, removed: Span | undefined, site: Span, scope: Scope): Input {
  const keepsOnlyDigits = removed !== undefined && ALL_BUT_DIGITS.test(textOf(removed, scope));
  const bounds = keepsOnlyDigits ? { places: 0 } : text.kind === "input" ? text.bounds : undefined;
  return madeOf([text], site, "cleaned up", scope, { type: "text", bounds, steps: [] });
}
