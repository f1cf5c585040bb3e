import { LIMITS } from "../../shared/limits";
import { floatOf, OVERSIZED_MESSAGE } from "../../shared/literal";
import type { Level, RuleLevels } from "../../shared/settings";
import { type Expression, operandsOf, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { isFloatLiteral } from "./fixes/arithmetic";
import type { Fix } from "./fixes/fix";
import { type Cue, NUMBER_CUES } from "./languages/cues";
import { RULES } from "./rules";
import { inexactLiteral } from "./rules/inexactLiteral";
import type { Report, Rule } from "./rules/rule";
import { silencer } from "./silencing";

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
  const faults = new Map<Expression, Finding>();
  for (const rule of RULES) {
    const severity = levels[rule.id] ?? rule.level;
    if (severity === "off") continue;
    try {
      for (const { on, span = on, message, fixes } of reportsOf(rule, analysis)) {
        const built = (): Fix[] => fixes?.().filter((fix) => fix !== undefined) ?? [];
        if (!faults.has(on))
          faults.set(on, { ...spanOf(span), rule: rule.id, severity, message, fixes: built });
      }
    } catch (error) {
      onRuleError(rule.id, error);
    }
  }
  const causes = [...faults].filter(([expression]) => !restsOnFault(expression, faults, analysis));
  const findings = [...causes.map(([, finding]) => finding), ...oversizedLiterals(analysis)];
  if (findings.length === 0) return findings;
  const isSilenced = silencer(analysis.file);
  return findings
    .filter((finding) => !isSilenced(finding.rule, finding))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

function reportsOf(rule: Rule, analysis: Analysis): Report[] {
  const { file, language } = analysis;
  const reportsFor = (cue: Cue): (Report | undefined)[] => {
    const pattern = language.cues[cue];
    if (!pattern) return [];
    if (cue === "loop") return file.loops(pattern).map((loop) => rule.loop?.(loop, analysis));
    const expressions = cue === "branch" ? file.branches(pattern) : file.expressions(pattern);
    return expressions.map((expression) => reportOn(expression, rule, analysis));
  };
  return rule.cues.flatMap(reportsFor).filter((report) => report !== undefined);
}

function reportOn(expression: Expression, rule: Rule, analysis: Analysis): Report | undefined {
  if (expression.kind === "call") {
    const meaning = rule.call && analysis.evaluator.meaningOf(expression);
    return meaning && rule.call?.(expression, meaning, analysis);
  }
  if (isFloatLiteral(expression)) return rule.floatLiteral?.(expression, analysis);
  if (expression.kind !== "number") return undefined;
  // The imaginary part of a Complex is a float too, but no fix fits it.
  const literal = floatOf(expression.literal);
  const report = literal && rule.floatLiteral?.({ ...expression, literal }, analysis);
  return report && { on: expression, message: report.message };
}

/** One fault gets one diagnostic: at its cause, not at each result that it spoils. */
function restsOnFault(
  expression: Expression,
  faults: Map<Expression, Finding>,
  { evaluator }: Analysis,
): boolean {
  const reached = new Set([expression]);
  for (const part of reached) {
    const rule = part === expression ? undefined : faults.get(part)?.rule;
    // Strict mode reports sound literals too, so it explains nothing.
    if (rule !== undefined && rule !== inexactLiteral.id) return true;
    if (reached.size > LIMITS.nesting) break;
    if (part.kind === "name" && part.binding.kind === "assigned-once") reached.add(part.binding.value);
    if (part.kind === "array" || evaluator.meaningOf(part) || evaluator.valueOf(part)) {
      const meaning = evaluator.meaningOf(part);
      for (const operand of meaning?.kind === "comparison" ? [meaning.left, meaning.right] : operandsOf(part))
        reached.add(operand);
    }
  }
  return false;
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
