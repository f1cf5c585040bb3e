import { LIMITS } from "../../shared/limits";
import { floatOf, OVERSIZED_MESSAGE } from "../../shared/literal";
import type { Level, RuleLevels } from "../../shared/settings";
import { type Expression, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { isFloatLiteral } from "./fixes/arithmetic";
import type { Fix } from "./fixes/fix";
import { NUMBER_CUES } from "./languages/cues";
import { RULES } from "./rules";
import type { Report, Rule } from "./rules/rule";

export type Severity = Exclude<Level, "off">;

export interface Finding extends Span {
  /** A rule's id, or `LIMIT_NOTICE`. */
  rule: string;
  severity: Severity;
  message: string;
  fixes(): Fix[];
}

export interface CheckOptions {
  levels: RuleLevels;
  /** A rule that throws is skipped for this file, and the others go on. */
  onRuleError(rule: string, error: unknown): void;
}

/** Stands in for a rule's id where code is past a limit, and so was not checked. */
export const LIMIT_NOTICE = "limit";

/** Every finding, in source order. */
export function check(analysis: Analysis, { levels, onRuleError }: CheckOptions): Finding[] {
  const findings = new Map<string, Finding>();
  for (const rule of RULES) {
    const severity = levels[rule.id] ?? rule.level;
    if (severity === "off") continue;
    try {
      for (const { span, message, fixes } of reportsOf(rule, analysis)) {
        const key = `${span.start} ${span.end}`;
        const built = (): Fix[] => fixes?.().filter((fix) => fix !== undefined) ?? [];
        if (!findings.has(key))
          findings.set(key, { ...spanOf(span), rule: rule.id, severity, message, fixes: built });
      }
    } catch (error) {
      onRuleError(rule.id, error);
    }
  }
  return [...findings.values(), ...oversizedLiterals(analysis)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
}

function reportsOf(rule: Rule, analysis: Analysis): Report[] {
  const candidates = new Set(rule.cues.flatMap((cue) => analysis.file.expressions(NUMBER_CUES[cue])));
  return [...candidates].flatMap((expression) => reportOn(expression, rule, analysis) ?? []);
}

function reportOn(expression: Expression, rule: Rule, analysis: Analysis): Report | undefined {
  if (isFloatLiteral(expression)) return rule.floatLiteral?.(expression, analysis);
  if (expression.kind !== "number") return undefined;
  // The imaginary part of a Complex is a float too, but no fix fits it.
  const literal = floatOf(expression.literal);
  const report = literal && rule.floatLiteral?.({ ...expression, literal }, analysis);
  return report && { span: report.span, message: report.message };
}

function oversizedLiterals({ file }: Analysis): Finding[] {
  if (file.text.length <= LIMITS.literalDigits) return [];
  return file
    .numbers(NUMBER_CUES["long-number"])
    .filter(({ literal }) => literal.type === "oversized")
    .map((number) => ({
      ...spanOf(number),
      rule: LIMIT_NOTICE,
      severity: "info",
      message: OVERSIZED_MESSAGE,
      fixes: () => [],
    }));
}
