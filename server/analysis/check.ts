import { LIMITS } from "../../shared/limits";
import { OVERSIZED_MESSAGE } from "../../shared/literal";
import type { Level, RuleLevels } from "../../shared/settings";
import type { Names } from "../project/names";
import { type Expression, operandsOf, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import type { Fix } from "./fixes/fix";
import type { Step } from "./flow/terms";
import { RULES } from "./rules";
import type { Report, Rule } from "./rules/rule";
import { silencer } from "./silencing";
import { reportsOf, sitesIn } from "./sites";

export type Severity = Exclude<Level, "off">;

export interface Finding extends Span {
  /** A rule's id, or `LIMIT_NOTICE`. */
  rule: string;
  severity: Severity;
  message: string;
  /** It rests on a guess. */
  audit: boolean;
  /** From the source to the use. It is empty where the two are one. */
  trail: Step[];
  fixes(): Fix[];
  safeFix?: Report["safeFix"];
}

/** What is to be reported. */
export interface Standard {
  levels: RuleLevels;
  audit?: boolean | undefined;
  names?: Names | undefined;
}

export interface CheckOptions extends Standard {
  /** A rule that throws is skipped for this file, and the others go on. */
  onRuleError(rule: string, error: unknown): void;
}

interface Fault {
  rule: Rule;
  severity: Severity;
  report: Report;
}

/** Stands in for a rule's id where code is past a limit, and so was not checked. */
export const LIMIT_NOTICE = "limit";

/** A longer trail keeps its two ends. */
const LONGEST_TRAIL = 12;

/** Every finding, in source order. */
export function check(analysis: Analysis, { levels, audit = false, onRuleError }: CheckOptions): Finding[] {
  const sites = sitesIn(analysis);
  const faults: Fault[] = [];
  for (const rule of RULES) {
    const severity = levels[rule.id] ?? rule.level;
    if (severity === "off") continue;
    try {
      for (const report of reportsOf(rule, sites, { ...analysis, isAudit: audit }))
        if (report) faults.push({ rule, severity, report });
    } catch (error) {
      onRuleError(rule.id, error);
    }
  }
  const oversized = sites.longNumbers().filter(({ literal }) => literal.type === "oversized");
  const findings = [
    ...causesAmong(faults, analysis).map(findingOf),
    ...oversized.map((number) => notice(number, OVERSIZED_MESSAGE)),
  ];
  if (findings.length === 0) return findings;
  const isSilenced = silencer(analysis.file);
  return findings
    .filter((finding) => !isSilenced(finding.rule, finding))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Why parts of the project that the check has asked for are not used. Each stands in the file that it is about. */
export function projectNotices({ project }: Analysis): Finding[] {
  return project
    .notices()
    .map(({ path, offset, message }) =>
      notice(project.spanIn(path, { start: offset, end: offset }), message),
    );
}

function isGuess({ report }: Fault): boolean {
  return report.evidence?.grade === "guessed";
}

/** One fault gets one diagnostic: at its cause, not at each result that it spoils. A guess hides nothing that is shown. */
function causesAmong(faults: Fault[], analysis: Analysis): Fault[] {
  const byExpression = new Map<Expression, Fault>();
  for (const fault of faults.toSorted((a, b) => Number(isGuess(a)) - Number(isGuess(b))))
    if (!byExpression.has(fault.report.on)) byExpression.set(fault.report.on, fault);
  return [...byExpression.values()].filter((fault) =>
    partsOf(fault.report, analysis).every((part) => {
      const cause = byExpression.get(part);
      return !cause || cause === fault || cause.rule.isStrict || (isGuess(cause) && !isGuess(fault));
    }),
  );
}

function partsOf({ on, traced = on }: Report, { evaluator }: Analysis): Expression[] {
  const reached = new Set([on, traced]);
  for (const part of reached) {
    if (reached.size > LIMITS.nesting) break;
    if (part.kind === "name" && part.binding.kind === "assigned-once") reached.add(part.binding.value);
    const meaning = evaluator.meaningOf(part);
    if (part.kind === "array" || meaning || evaluator.valueOf(part)) {
      for (const operand of meaning?.kind === "comparison" ? [meaning.left, meaning.right] : operandsOf(part))
        reached.add(operand);
    }
  }
  return [...reached];
}

function findingOf(fault: Fault): Finding {
  const { on, span = on, message, evidence, trail = [], pastLimit, fixes, safeFix } = fault.report;
  if (pastLimit) return notice(span, message);
  const audit = isGuess(fault);
  const guess = evidence?.guess === undefined ? "" : ` It is only guessed ${evidence.guess}.`;
  const steps =
    trail.length > LONGEST_TRAIL
      ? [...trail.slice(0, LONGEST_TRAIL / 2), ...trail.slice(-LONGEST_TRAIL / 2)]
      : trail;
  return {
    ...spanOf(span),
    rule: fault.rule.id,
    severity: audit ? "info" : fault.severity,
    message: message + guess,
    audit,
    trail: steps.map((step) => ({
      ...spanOf(step),
      message: step.message.replace(/^./, (first) => first.toUpperCase()),
    })),
    fixes: () => fixes?.().filter((fix) => fix !== undefined) ?? [],
    safeFix,
  };
}

function notice(span: Span, message: string): Finding {
  return {
    ...spanOf(span),
    rule: LIMIT_NOTICE,
    severity: "info",
    message,
    audit: false,
    trail: [],
    fixes: () => [],
  };
}
