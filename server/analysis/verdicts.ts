import { append } from "../../shared/append";
import { LIMITS } from "../../shared/limits";
import { type Expression, operandsOf, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { type Finding, findingOf, type Severity } from "./finding";
import { givesCount } from "./library/meaning";
import type { Report, Rule } from "./rules/rule";
import type { Look } from "./sites";

const MOST_OTHER_PLACES = 12;
const ALSO_HERE = "The same error also does harm here";

/** Stands for an expression of the file without holding on to its parse. */
export interface Mark extends Span {
  kind: string;
}

/** What one rule has found at one place, which another finding may yet explain. */
export interface Verdict {
  rule: Rule;
  finding: Finding;
  isGuess: boolean;
  isInCall: boolean;
  on: Mark;
  /** The expressions that its value rests on. */
  parts: Mark[];
  /** The code whose error it is. A place in another file is spelled out, so as not to hold on to that file. */
  cause: Span | string | undefined;
}

/** The rules that are on. One that throws is taken out of them. */
export interface Panel {
  severities: Map<Rule, Severity>;
  onRuleError(rule: string, error: unknown): void;
}

export function verdictsOn(looks: Look[], { severities, onRuleError }: Panel, analysis: Analysis): Verdict[] {
  const verdicts: Verdict[] = [];
  for (const look of looks) {
    const { rule } = look;
    const severity = severities.get(rule);
    try {
      const report = severity && !analysis.project.isTooEarly() && look.report();
      if (report) verdicts.push(verdictOf(report, look, severity, analysis));
    } catch (error) {
      severities.delete(rule);
      onRuleError(rule.id, error);
    }
  }
  return verdicts;
}

function verdictOf(
  report: Report,
  { rule, isInCall = false }: Look,
  severity: Severity,
  analysis: Analysis,
): Verdict {
  return {
    rule,
    finding: findingOf(report, rule.id, severity),
    isGuess: report.evidence?.grade === "guessed",
    isInCall,
    on: markOf(report.on),
    cause: typeof report.cause === "object" && report.cause.home ? keyOf(report.cause) : report.cause,
    parts: partsOf(report, analysis)
      .filter((part) => analysis.file.spells(part))
      .map(markOf),
  };
}

function markOf(expression: Expression): Mark {
  const { start, end, kind } = expression;
  return { start, end, kind: expression.kind === "call" && expression.implicit ? "implicit" : kind };
}

function partsOf({ on, traced = on }: Report, { evaluator }: Analysis): Expression[] {
  const reached = new Set([on, traced]);
  for (const part of reached) {
    if (reached.size > LIMITS.nesting) break;
    if (part.kind === "name" && part.binding.kind === "assigned-once") reached.add(part.binding.value);
    const meaning = evaluator.meaningOf(part);
    // A count has no error, whatever is wrong with what is counted.
    if (givesCount(meaning)) continue;
    if (part.kind === "array" || meaning || evaluator.valueOf(part)) {
      for (const operand of meaning?.kind === "comparison" ? [meaning.left, meaning.right] : operandsOf(part))
        reached.add(operand);
    }
  }
  return [...reached];
}

/**
 * One fault gets one diagnostic: at its cause, not at each result that it spoils. A guess hides nothing that is shown.
 * Of two rules on one expression, the earlier in `rules` is shown.
 */
export function causesAmong(verdicts: Verdict[], rules: Rule[]): Finding[] {
  const byStart = new Map<number, Verdict[]>();
  const verdictOn = ({ start, end, kind }: Mark): Verdict | undefined =>
    byStart.get(start)?.find(({ on }) => on.end === end && on.kind === kind);
  const firsts = verdicts
    .filter(({ rule }) => rules.includes(rule))
    .sort(
      (a, b) =>
        Number(a.isGuess) - Number(b.isGuess) ||
        rules.indexOf(a.rule) - rules.indexOf(b.rule) ||
        Number(a.isInCall) - Number(b.isInCall),
    )
    .filter((verdict) => {
      if (verdictOn(verdict.on)) return false;
      append(byStart, verdict.on.start, verdict);
      return true;
    });
  const causes = firsts.filter((verdict) =>
    verdict.parts.every((part) => {
      const cause = verdictOn(part);
      if (!cause || cause === verdict || (cause.isGuess && !verdict.isGuess)) return true;
      return cause.rule.isStrict && !endAlike(cause.finding, verdict.finding);
    }),
  );
  return onePerCause(causes);
}

/** Their trails lead to the same use. The notes after that stand at the finding itself. */
function endAlike(...findings: [Finding, Finding]): boolean {
  const [first, second] = findings.map((finding) =>
    finding.trail.map(keyOf).findLast((step) => step !== keyOf(finding)),
  );
  return first !== undefined && first === second;
}

/**
 * One sum may be compared in six places. One finding stands for them all, and its trail names the others. It is the one
 * on the sum itself, whose fix mends them all, or else the first.
 */
function onePerCause(verdicts: Verdict[]): Finding[] {
  const groups = new Map<unknown, Verdict[]>();
  const isAtCause = ({ on, cause }: Verdict): boolean =>
    typeof cause === "object" && keyOf(cause) === keyOf(on);
  const inOrder = verdicts.toSorted(
    (a, b) =>
      Number(a.isGuess) - Number(b.isGuess) ||
      Number(isAtCause(b)) - Number(isAtCause(a)) ||
      a.on.start - b.on.start,
  );
  for (const verdict of inOrder)
    append(
      groups,
      typeof verdict.cause === "object" ? keyOf(verdict.cause) : (verdict.cause ?? verdict),
      verdict,
    );
  return [...groups.values()].flatMap(([first, ...others]) => {
    const also = others
      .slice(0, MOST_OTHER_PLACES)
      .map(({ finding }) => ({ ...spanOf(finding), message: ALSO_HERE }));
    return first ? { ...first.finding, trail: [...first.finding.trail, ...also] } : [];
  });
}

function keyOf({ home, start, end }: Span): string {
  return `${home?.path ?? ""}:${start}-${end}`;
}
