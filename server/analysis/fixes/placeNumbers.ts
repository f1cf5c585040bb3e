import type { Replacement } from "../../../shared/protocol";
import type { Expression, Place, Span } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { isArithmetic, isComparison } from "./arithmetic";
import { type Edit, quotation, replace } from "./fix";

export type Placement = Span & Omit<Replacement, "range">;

const REFUSALS: Record<Exclude<Place, "value">, string> = {
  pattern: "a pattern takes only literals",
  key: "a property's name must be a plain literal",
  type: "a type or an enum takes only literals",
  number: "only a plain number can stand there",
};

/** The edits that put the palette's results into a file, or why one of them cannot go there. */
export function placeNumbers(placements: Placement[], analysis: Analysis): Edit[] | { refusal: string } {
  const { file, language } = analysis;
  const edits: Edit[] = [];
  let imports: Edit[] = [];
  for (const placement of placements.toSorted((a, b) => a.start - b.start)) {
    const target = expressionSpanning(placement, analysis);
    const decimal =
      placement.kind === "decimal" ? language.decimal(placement.text, placement.start, analysis) : undefined;
    const code = decimal?.code ?? placement.text;
    const refusal = refusalOf(placement, target, analysis);
    if (refusal)
      return {
        refusal: `${quotation(code)} cannot replace ${quotation(file.textOf(placement))}: ${refusal}.`,
      };
    const bracketed = target && language.needsBrackets(code, target, file);
    edits.push(replace(placement, bracketed ? `(${code})` : code, file));
    if (imports.length === 0 && target) imports = decimal?.imports ?? [];
  }
  return [...imports, ...edits];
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
  { file, language }: Analysis,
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
  if (place !== "value" && !fits) return REFUSALS[place];
  const parent = file.parentOf(target);
  const losesOperators =
    kind === "decimal" && !language.decimalHasOperators && (isArithmetic(parent) || isComparison(parent));
  return losesOperators
    ? "operators do not work on it, so use the quick fix, which rewrites the whole calculation"
    : undefined;
}
