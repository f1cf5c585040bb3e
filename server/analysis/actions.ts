import { contains, type Expression, type Span } from "../syntax/expression";
import type { SourceFile } from "../syntax/sourceFile";
import type { Analysis } from "./analysis";
import type { Finding } from "./check";
import { isFloatLiteral, isPlainInteger, termsOf, wholeCalculation } from "./fixes/arithmetic";
import { conversionsOf } from "./fixes/exact/convert";
import type { Edit, Fix } from "./fixes/fix";
import { withLeadingSemicolons } from "./fixes/semicolons";
import { shortestFix } from "./fixes/shortest";
import { analysisAt, fitted } from "./markup";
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
  const own = analysisAt(analysis, range.start);
  const actions: Action[] = [
    ...touched.flatMap((finding) => ranked(finding)),
    ...targetsIn(range, own)
      .flatMap((expression) => rewritesOf(expression, touched, own))
      .map((fix) => fitted(fix, own)),
    ...touched.flatMap((finding) =>
      silencingFixes(finding.rule, finding, analysisAt(analysis, finding.start)).map((fix) => ({
        ...fix,
        finding,
      })),
    ),
  ];
  const seen = new Set<string>();
  return actions
    .filter(({ title, edits, refusal }) => {
      const key = refusal === undefined ? JSON.stringify(edits) : title;
      return !seen.has(key) && seen.add(key);
    })
    .map((action) => ({
      ...action,
      edits: withLeadingSemicolons(action.edits, analysisAt(analysis, (action.finding ?? range).start)),
    }));
}

function ranked(finding: Finding): Action[] {
  const fixes = finding.fixes();
  const best = bestOf(fixes);
  return fixes.map((fix) => ({ ...fix, finding, preferred: fix === best }));
}

function bestOf(fixes: Fix[]): Fix | undefined {
  return fixes.find(({ refusal, isPartial }) => refusal === undefined && !isPartial);
}

export function preferredFix(finding: Finding, analysis: Analysis): Fix | undefined {
  const fix = bestOf(finding.fixes());
  return fix && { ...fix, edits: withLeadingSemicolons(fix.edits, analysisAt(analysis, finding.start)) };
}

function rewritesOf(expression: Expression, findings: Finding[], analysis: Analysis): Fix[] {
  const literal = literalToConvert(expression, analysis.file);
  const shortest = isFloatLiteral(expression) ? shortestFix(expression, analysis) : undefined;
  // Inside a fault, only what mends it is offered, and its own fixes have that.
  const isSound = literal && !findings.some((finding) => contains(finding, literal));
  return [...(isSound ? conversionsOf(literal, analysis) : []), ...(shortest ? [shortest] : [])];
}

/** The literal itself, or the first of the calculation around it, unless it is an integer that a float holds. */
function literalToConvert(expression: Expression, file: SourceFile): Expression | undefined {
  const mayBeInexact = (part: Expression): boolean => isFloatLiteral(part) && !isPlainInteger(part);
  if (mayBeInexact(expression)) return expression;
  const whole = wholeCalculation(expression, file);
  return whole && termsOf(whole)?.find(mayBeInexact);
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
