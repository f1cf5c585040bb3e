import { floatLiteral } from "../../../shared/literal";
import type { Replacement } from "../../../shared/protocol";
import type { Expression, Place, Span } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { analysisAt, BREAKS_MARKUP, fittedEdits } from "../markup";
import { type FloatExpression, isFloatLiteral } from "./arithmetic";
import { primary } from "./code";
import { convert } from "./exact/convert";
import type { ExactType } from "./exact/exactType";
import { type Edit, type Fix, quotation, replace } from "./fix";
import { withLeadingSemicolons } from "./semicolons";

export type Placement = Span & Omit<Replacement, "range">;

const REFUSALS: Record<Exclude<Place, "value">, string> = {
  pattern: "a pattern takes only literals",
  key: "a property's name must be a plain literal",
  type: "a type or an enum takes only literals",
  number: "only a plain number can stand there",
};

/** `alone` puts in just the numbers, for a user who wants them although their uses cannot follow. */
export type Placed = { edits: Edit[]; notes: string[] } | { refusal: string; alone?: Edit[] };

/** The edits that put the palette's results into a file, or why one of them cannot go there. */
export function placeNumbers(placements: Placement[], document: Analysis): Placed {
  const analysis = analysisAt(document, placements[0]?.start ?? 0);
  const placed = placeInCode(placements, analysis);
  if ("refusal" in placed) return { ...placed, alone: placed.alone && fittedEdits(placed.alone, analysis) };
  // A number may be put in the markup too.
  const isInCode = placements.every(({ start }) => !analysis.file.isInText(start));
  const edits = isInCode ? fittedEdits(placed.edits, analysis) : placed.edits;
  return edits ? { ...placed, edits } : { refusal: BREAKS_MARKUP };
}

function placeInCode(placements: Placement[], analysis: Analysis): Placed {
  const { file, language } = analysis;
  const edits: Edit[] = [];
  let imports: Edit[] = [];
  for (const placement of placements.toSorted((a, b) => a.start - b.start)) {
    const target = expressionSpanning(placement, analysis);
    const digits = placement.kind === "decimal" ? asLiteral(placement) : undefined;
    const type = digits && language.exactTypeOf(placement, digits, analysis);
    const code = digits && type ? type.literal(digits, "source").text : placement.text;
    const refusal = refusalOf(placement, target, analysis);
    if (refusal)
      return {
        refusal: `${quotation(code)} cannot replace ${quotation(file.textOf(placement))}: ${refusal}.`,
      };
    const bracketed = target && language.needsBrackets(code, target, file);
    edits.push(replace(placement, bracketed ? `(${code})` : code, file));
    if (imports.length === 0 && target) imports = type?.imports(placement.start) ?? [];
  }
  const alone = withLeadingSemicolons([...imports, ...edits], analysis);
  const conversion = withUses(placements, analysis);
  if (!conversion) return { edits: alone, notes: [] };
  return conversion.refusal === undefined
    ? { edits: withLeadingSemicolons(conversion.edits, analysis), notes: conversion.notes ?? [] }
    : { refusal: `The code that uses this number cannot follow. ${conversion.refusal}`, alone };
}

function asLiteral({ start, end, text }: Placement): FloatExpression {
  return { kind: "number", start, end, text, literal: floatLiteral(text) };
}

/** The quick fix's conversion, where the results have an exact type and take the place of numbers in the code. */
function withUses(placements: Placement[], analysis: Analysis): Omit<Fix, "title"> | undefined {
  const { file, flow, language } = analysis;
  const numbers = placements.map((placement) => file.numberAt(placement.start));
  const [[first], [result]] = [numbers, placements];
  const type = first && result && language.exactTypeOf(result, first, analysis);
  const seeds = numbers.filter((number) => number !== undefined);
  if (!type || seeds.length < placements.length) return undefined;
  if (placements.some(({ end }, index) => end !== seeds[index]?.end)) return undefined;
  const spelled = new Map(
    placements.flatMap(({ kind, start, text }) =>
      kind === "decimal" ? [] : [[start, primary(text)] as const],
    ),
  );
  // The digits of a decimal include the sign, but a Rational is spelled for just what was selected.
  const odd = seeds.find((seed) => !isFloatLiteral(seed) || (spelled.size > 0 && !spelled.has(seed.start)));
  if (odd) {
    const isUsed = (seed: Expression): boolean =>
      language.surroundings(file).standOf(seed) !== "discarded" && flow.usesOf(seed).length > 0;
    const refusal = `${quotation(odd.text)} ${isFloatLiteral(odd) ? "is selected without its sign" : "is no float"}.`;
    return seeds.some(isUsed) ? { edits: [], refusal } : undefined;
  }
  const literal: ExactType["literal"] = (number, position) =>
    spelled.get(number.start) ?? type.literal(number, position);
  return convert(seeds, { ...type, literal }, analysis);
}

function expressionSpanning({ start, end }: Span, { file }: Analysis): Expression | undefined {
  let expression: Expression | undefined = file.numbers({ start, end })[0];
  while (expression && (expression.start > start || expression.end < end))
    expression = file.parentOf(expression);
  return expression?.start === start && expression.end === end ? expression : undefined;
}

function refusalOf(
  { kind, text, start, end }: Placement,
  target: Expression | undefined,
  { file }: Analysis,
): string | undefined {
  if (!target) {
    const [first, last] = [file.expressionAt(start), file.expressionAt(end - 1)];
    // Leaving out the sign is fine.
    const cutsStart = first?.kind === "number" && !/^[+-]?$/.test(file.text.slice(first.start, start));
    if (cutsStart || (last?.kind === "number" && last.end > end))
      return "the selection is only part of a number";
    return kind !== "literal" && file.isInText(start) ? "it is inside a string or a comment" : undefined;
  }
  const place = file.placeOf(target);
  const fits =
    kind === "literal"
      ? !(place === "key" && text.startsWith("-"))
      : place === "number" && kind === "expression";
  return place === "value" || fits ? undefined : REFUSALS[place];
}
