// What is known of text, for when it is parsed.
import { type CallExpression, constructOf, type Expression, type Span } from "../../../syntax/expression";
import { heaviest, type Input, type Term } from "../terms";
import { input, madeOf, textOf } from "./making";
import type { Context } from "./context";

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

export function joinedText(call: CallExpression, parts: Term[], context: Context): Input {
  const pieces = parts.map(({ expression }) => {
    const value = context.subject.evaluator.valueOf(expression);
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
    context,
    earlier
      ? { type: "text", shown: first.shown, bounds: first.bounds }
      : { ...textFrom(pieces), printedFrom },
  );
}

export function interpolatedText(template: Expression, context: Context): Input {
  const pieces = textOf(template, context)
    .slice(1, -1)
    .split(/[$#]\{[^}]*\}/);
  const [value] =
    pieces.length === 2 && pieces.join("") === "" ? (constructOf(template, "text")?.parts ?? []) : [];
  return input(template, context, {
    ...textFrom(pieces),
    printedFrom: value && heaviest(context.termsOf(value)),
  });
}

export function cleanedText(text: Term, removed: Span | undefined, site: Span, context: Context): Input {
  const keepsOnlyDigits = removed !== undefined && ALL_BUT_DIGITS.test(textOf(removed, context));
  const bounds = keepsOnlyDigits ? { places: 0 } : text.kind === "input" ? text.bounds : undefined;
  return madeOf([text], site, "cleaned up", context, { type: "text", bounds, steps: [] });
}
