import { LIMITS } from "../../shared/limits";
import { floatOf, OVERSIZED_MESSAGE } from "../../shared/literal";
import type { Level, RuleLevels } from "../../shared/settings";
import { type Expression, operandsOf, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import type { DocumentKind } from "./documentKinds";
import { isFloatLiteral } from "./fixes/arithmetic";
import type { Fix } from "./fixes/fix";
import type { Candidates, Cue } from "./languages/cues";
import { RULES } from "./rules";
import { inexactLiteral } from "./rules/inexactLiteral";
import type { Report, Rule } from "./rules/rule";
import { everyCue } from "./screening/everyCue";
import { Screen } from "./screening/screen";
import { silencer } from "./silencing";

export type Severity = Exclude<Level, "off">;

export interface Finding extends Span {
  /** A rule's id, or `LIMIT_NOTICE`. */
  rule: string;
  severity: Severity;
  message: string;
  fixes(): Fix[];
  safeFix?: Report["safeFix"];
}

export interface CheckOptions {
  levels: RuleLevels;
  /** A rule that throws is skipped for this file, and the others go on. */
  onRuleError(rule: string, error: unknown): void;
  /** Where to look. By default, only where the tokens show that a rule could report. */
  candidates?: Candidates;
}

/** Stands in for a rule's id where code is past a limit, and so was not checked. */
export const LIMIT_NOTICE = "limit";

/** In characters. Looking at every cue of a longer file would hold up typing. */
const CHEAP_TO_LOWER = 20_000;

export function screenOf(text: string, kind: DocumentKind): Screen {
  return new Screen(kind.embedding?.extract(text).code ?? text, kind);
}

/** False where the tokens alone show that `check` would find nothing, so that it need not be parsed. */
export function mayHaveFindings(screen: Screen, levels: RuleLevels): boolean {
  const cues = RULES.filter((rule) => (levels[rule.id] ?? rule.level) !== "off").flatMap((rule) => rule.cues);
  return (
    screen.isDoubtful ||
    [...new Set<Cue>(["long-number", ...cues])].some((cue) => screen.offsetsOf(cue).length > 0)
  );
}

/** Every finding, in source order. */
export function check(analysis: Analysis, { levels, onRuleError, candidates }: CheckOptions): Finding[] {
  const screen = trusted(candidates ?? new Screen(analysis.file.code, analysis.kind), analysis);
  const faults = new Map<Expression, Finding>();
  for (const rule of RULES) {
    const severity = levels[rule.id] ?? rule.level;
    if (severity === "off") continue;
    try {
      const reports = rule.cues.flatMap((cue) => reportsOf(rule, cue, screen.offsetsOf(cue), analysis));
      for (const { on, span = on, message, pastLimit, fixes, safeFix } of reports.filter(
        (report) => report !== undefined,
      )) {
        const built = (): Fix[] => fixes?.().filter((fix) => fix !== undefined) ?? [];
        const finding = pastLimit
          ? notice(span, message)
          : { ...spanOf(span), rule: rule.id, severity, message, fixes: built, safeFix };
        if (!faults.has(on)) faults.set(on, finding);
      }
    } catch (error) {
      onRuleError(rule.id, error);
    }
  }
  const causes = [...faults].filter(([expression]) => !restsOnFault(expression, faults, analysis));
  const findings = [
    ...causes.map(([, finding]) => finding),
    ...oversizedLiterals(screen.offsetsOf("long-number"), analysis),
  ];
  if (findings.length === 0) return findings;
  const isSilenced = silencer(analysis.file);
  return findings
    .filter((finding) => !isSilenced(finding.rule, finding))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Where the lexer was lost, every cue is looked at, unless a long file is in the middle of being typed. */
function trusted(screen: Candidates, { file, language }: Analysis): Candidates {
  if (!screen.isDoubtful || (file.hasSyntaxError && file.code.length > CHEAP_TO_LOWER)) return screen;
  return everyCue(file.code, language.cues);
}

function reportsOf(rule: Rule, cue: Cue, offsets: number[], analysis: Analysis): (Report | undefined)[] {
  const { file } = analysis;
  if (cue === "loop")
    return offsets.flatMap((offset) => file.loopAt(offset) ?? []).map((loop) => rule.loop?.(loop, analysis));
  const expressions =
    cue === "branch"
      ? [...new Set(offsets.flatMap((offset) => file.branchesAt(offset)))]
      : file.expressionsAt(offsets);
  return expressions.map((expression) => reportOn(expression, rule, analysis));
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
    const meaning = evaluator.meaningOf(part);
    if (part.kind === "array" || meaning || evaluator.valueOf(part)) {
      for (const operand of meaning?.kind === "comparison" ? [meaning.left, meaning.right] : operandsOf(part))
        reached.add(operand);
    }
  }
  return false;
}

function oversizedLiterals(offsets: number[], { file }: Analysis): Finding[] {
  return file
    .expressionsAt(offsets)
    .filter((number) => number.kind === "number" && number.literal.type === "oversized")
    .map((number) => notice(number, OVERSIZED_MESSAGE));
}

function notice(span: Span, message: string): Finding {
  return { ...spanOf(span), rule: LIMIT_NOTICE, severity: "info", message, fixes: () => [] };
}
