// Mends the way from text to a number, and back.
import { type CallExpression, definitionOf, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { isSurelyNumber } from "../certainty";
import { binary, codeOf, substitute } from "../code";
import { type Fix, quotation } from "../fix";

/** `scaling` multiplies the result of `call` into cents. */
export function fractionFixes(
  call: CallExpression,
  scaling: CallExpression | undefined,
  analysis: Analysis,
): Fix[] {
  const { file, flow, language } = analysis;
  const { remedies, everyNumberIsFloat } = language;
  const parsed = remedies.parsedWithFraction(call, analysis);
  const factor =
    scaling && !scaling.implicit && file.parentOf(call) === scaling
      ? operandsOf(scaling).find((part) => part !== call)
      : undefined;
  if (!parsed || language.surroundings(file).dropsComment(scaling ?? call, [])) return [];
  if (scaling && factor) {
    const code = remedies.whole(binary(parsed, "*", codeOf(factor, file)));
    return [{ title: `Write ${quotation(code.text)}`, edits: [substitute(scaling, code, file)] }];
  }
  // Elsewhere an Integer would become a Float, or arithmetic on it would gain an error.
  const isSafe = everyNumberIsFloat && flow.usesOf(call).every(({ kind }) => kind !== "calculated");
  return isSafe
    ? [{ title: `Write ${quotation(parsed.text)}`, edits: [substitute(call, parsed, file)] }]
    : [];
}

/** `Math.round(x, 2)` as `Number(x.toFixed(2))`. Only the first takes text and null too. */
export function ignoredPlacesFixes(
  call: CallExpression,
  operand: Expression,
  places: number,
  analysis: Analysis,
): Fix[] {
  const { file, language } = analysis;
  const code = language.remedies.rounded({ places })?.(codeOf(operand, file));
  return code &&
    isSurelyNumber(operand, analysis) &&
    !language.surroundings(file).dropsComment(call, [operand])
    ? [{ title: `Write ${quotation(code.text)}`, edits: [substitute(call, code, file)] }]
    : [];
}

/** `searched` is a number's text, in which the decimal point is looked for. */
export function placesFixes(searched: Expression, analysis: Analysis): Fix[] {
  const { file, flow, evaluator, language } = analysis;
  const text = definitionOf(searched);
  // Text that is shown or kept as well must read as it did.
  if (
    text.home ||
    (text !== searched && flow.usesOf(text).some(({ kind }) => /printed|serialised|stored/.test(kind)))
  )
    return [];
  const meaning = evaluator.meaningOf(text);
  const [number, more] =
    meaning?.kind === "formatting" && text.kind === "call" && /^(to_s|toString|String)$/.test(text.name)
      ? operandsOf(text)
      : [];
  const plain = number && !more ? language.remedies.withoutExponent(number, analysis) : undefined;
  return plain
    ? [
        {
          title: "Print it without an exponent",
          edits: [...plain.imports, substitute(text, plain.code, file)],
        },
      ]
    : [];
}

/** `call` takes only the first separator out of a text. */
export function separatorFixes(call: CallExpression, analysis: Analysis): Fix[] {
  const edit = call.home ? undefined : analysis.language.remedies.replacingAll(call, analysis);
  return edit ? [{ title: "Remove every separator", edits: [edit] }] : [];
}
