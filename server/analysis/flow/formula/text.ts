// What is known of text, for when it is parsed.
import { type CallExpression, constructOf, type Expression, type Span } from "../../../syntax/expression";
import { heaviest, type Input, rootOf, type Term } from "../terms";
import { EXPONENT } from "../useKinds";
import { input, madeOf, stepAt, textOf } from "./making";
import { findsAnyPoint, patternOf } from "./patterns";
import type { Context } from "./context";

const FRACTION_START = /^[-+]?0?\.$/;
/** What `delete`, `gsub` or `replace` is given to take out: all but digits, or the point. */
const TAKES_POINT = /^(["'](\^0-9|[.,$ ]*\.[.,$ ]*)["'])$/;

function textFrom(pieces: (string | undefined)[]): Partial<Input> {
  const isScaled = pieces.some((piece = "") => EXPONENT.test(piece) && !piece.includes("-"));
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
    stepAt(call, "joined"),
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
  const code = removed ? textOf(removed, context) : "";
  const pattern = patternOf(code);
  const put = "args" in site ? (site as CallExpression).args[1] : undefined;
  const putsPoint = put !== undefined && textOf(put, context).includes(".");
  const takesPoint = !putsPoint && (pattern ? findsAnyPoint(pattern) : TAKES_POINT.test(code));
  const own = text.kind === "input" && !putsPoint && !takesPoint ? text : undefined;
  const bounds = takesPoint ? { places: 0 } : own?.bounds;
  return madeOf([text], stepAt(site, "cleaned up"), context, {
    type: "text",
    bounds,
    root: own && rootOf(own),
    steps: [],
  });
}
