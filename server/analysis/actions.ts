import type { Expression, Span } from "../syntax/expression";
import type { Analysis } from "./analysis";
import type { Finding } from "./check";
import { isFloatLiteral } from "./fixes/arithmetic";
import type { Edit, Fix } from "./fixes/fix";
import { shortestFix } from "./fixes/shortest";
import { silencingFixes } from "./silencing";

export interface Action extends Fix {
  /** The finding that it mends, if any. */
  finding?: Finding;
  preferred?: boolean;
}

/** A selection of a whole file should not bring up a menu of hundreds. */
const MOST_TARGETS = 8;
const LONGEST_SELECTION = 2_000;

/** The fixes of the findings that touch a range, the rewrites that any literal there allows, and the comments that silence. */
export function actionsAt(analysis: Analysis, range: Span, findings: Finding[]): Action[] {
  const touched = findings
    .filter(({ start, end }) => start <= range.end && range.start <= end)
    .slice(0, MOST_TARGETS);
  const actions: Action[] = [
    ...touched.flatMap((finding) =>
      finding.fixes().map((fix, index) => ({ ...fix, finding, preferred: index === 0 })),
    ),
    ...targetsIn(range, analysis).flatMap((expression) => rewritesOf(expression, analysis)),
    ...touched.flatMap((finding) =>
      silencingFixes(finding.rule, finding, analysis).map((fix) => ({ ...fix, finding })),
    ),
  ];
  const seen = new Set<string>();
  return actions.filter(({ edits }) => {
    const key = JSON.stringify(edits);
    return !seen.has(key) && seen.add(key);
  });
}

function rewritesOf(expression: Expression, analysis: Analysis): Fix[] {
  const shortest = isFloatLiteral(expression) ? shortestFix(expression, analysis) : undefined;
  return [...analysis.language.exactFixes(expression, analysis), ...(shortest ? [shortest] : [])];
}

function targetsIn({ start, end }: Span, { file }: Analysis): Expression[] {
  const atCursor = file.numberAt(start) ?? file.expressionAt(start);
  const selected = file
    .numbers({ start, end: Math.min(end, start + LONGEST_SELECTION) })
    .filter(isFloatLiteral);
  return [...new Set([...(atCursor ? [atCursor] : []), ...selected])].slice(0, MOST_TARGETS);
}

/** The edits that keep every value and hide no bug. They never overlap. */
export function safeEdits(findings: Finding[]): Edit[] {
  return findings.flatMap((finding) => finding.safeFix?.()?.edits ?? []);
}
