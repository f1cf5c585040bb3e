import type { WhyResult, WhyText } from "../../shared/protocol";
import type { Analysis } from "../analysis/analysis";
import { check, type CheckOptions } from "../analysis/check";
import { analysisAt } from "../analysis/markup";
import { type Outcome, whyAt } from "../analysis/why";
import { acceptedAmong } from "../baseline/accepting";
import type { Entry } from "../baseline/format";
import type { Accepted } from "../baseline/matching";
import type { Span } from "../syntax/expression";

/** What `floatlens why` and the editor say of a line, as sentences with their places. */
export function explainLine<Place>(
  analysis: Analysis,
  line: Span,
  options: CheckOptions,
  baseline: Accepted<Entry> | undefined,
  placeOf: (span: Span) => Place,
): WhyResult<Place> {
  // A template's line may hold both its own code and a script's.
  const parts = [analysis, ...(analysis.scripts ? [analysis.scripts] : [])].map((part) => {
    const { numbers, verdicts } = whyAt(part, line, options);
    const isOwn = ({ span }: { span: Span }): boolean => analysisAt(analysis, span.start) === part;
    return { numbers: numbers.filter(isOwn), verdicts: verdicts.filter(isOwn) };
  });
  const accepted = baseline ? [...acceptedAmong(check(analysis, options), analysis, baseline)] : [];
  const said = (text: string, span?: Span): WhyText<Place> => ({ text, place: span && placeOf(span) });

  function sentencesOn({ span, rule, text, reasons, finding }: Outcome): string[] {
    const [, entry] =
      accepted.find(([each]) => each.rule === rule && each.start === span.start && each.end === span.end) ??
      [];
    return [
      text,
      entry && `It is in the baseline, so check leaves it out.${entry.note && ` Its note: ${entry.note}`}`,
      finding?.message,
      ...reasons,
    ].filter((sentence) => sentence !== undefined);
  }

  return {
    numbers: parts
      .flatMap(({ numbers }) => numbers)
      .map(({ span, code, facts }) => ({
        code,
        place: placeOf(span),
        lines: facts.map((fact) => said(fact.text, fact.span)),
      })),
    verdicts: parts
      .flatMap(({ verdicts }) => verdicts)
      .map((verdict) => ({
        code: verdict.code,
        place: placeOf(verdict.span),
        lines: sentencesOn(verdict).map((text) => said(text)),
        trail: verdict.finding?.trail.map((step) => said(step.message, step)) ?? [],
      })),
  };
}
