import { LIMITS } from "../../shared/limits";
import { floatOf, OVERSIZED_MESSAGE } from "../../shared/literal";
import { memoized, once } from "../../shared/once";
import type { Level, RuleLevels } from "../../shared/settings";
import {
  type CallExpression,
  type Expression,
  type NumberExpression,
  operandsOf,
  type Span,
  spanOf,
} from "../syntax/expression";
import type { Analysis } from "./analysis";
import { isFloatLiteral } from "./fixes/arithmetic";
import type { Fix } from "./fixes/fix";
import type { Step } from "./flow/terms";
import type { Meaning, MeaningKind } from "./library/meaning";
import { RULES } from "./rules";
import type { CallHandlers, Inspection, Report, Rule } from "./rules/rule";
import { silencer } from "./silencing";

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

/** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
const LONG_NUMBER = /\d(?:_?\d|\.\d){15}\d*|0x[\da-f_]{14}|(?<!x\w{1,13})[\d.]e[+-]?[\d_]{3}/i;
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

interface Sites {
  longNumbers(): NumberExpression[];
  calls(kind: MeaningKind): CallExpression[];
}

/** The places that rules are asked about. The language's library knows how each kind of call is spelled. */
function sitesIn({ file, language }: Analysis): Sites {
  return {
    longNumbers: once(() => file.numbers(undefined, LONG_NUMBER)),
    calls: memoized((kind) => [
      ...file.calls(language.library.patternFor(kind)),
      ...(kind === "comparison" ? file.branchTests() : []),
    ]),
  };
}

function reportsOf(rule: Rule, sites: Sites, inspection: Inspection): (Report | undefined)[] {
  const { floatLiteral, longLiteral, loop, calls = {} } = rule;
  const { file, evaluator } = inspection;
  return [
    ...(floatLiteral ? file.numbers().map((number) => onLiteral(number, floatLiteral, inspection)) : []),
    ...(longLiteral ? sites.longNumbers().map((number) => onLiteral(number, longLiteral, inspection)) : []),
    ...(loop ? file.loops().map((found) => loop(found, inspection)) : []),
    ...(Object.keys(calls) as MeaningKind[]).flatMap((kind) =>
      sites.calls(kind).map((call) => {
        const meaning = evaluator.meaningOf(call);
        return meaning?.kind === kind ? onCall(calls, call, meaning, inspection) : undefined;
      }),
    ),
  ];
}

function onCall<Kind extends MeaningKind>(
  handlers: CallHandlers,
  call: CallExpression,
  meaning: Meaning<Kind>,
  inspection: Inspection,
): Report | undefined {
  return handlers[meaning.kind]?.(call, meaning, inspection);
}

function onLiteral(
  number: NumberExpression,
  judge: NonNullable<Rule["floatLiteral"]>,
  inspection: Inspection,
): Report | undefined {
  if (isFloatLiteral(number)) return judge(number, inspection);
  // The imaginary part of a Complex is a float too, but no fix fits it.
  const literal = floatOf(number.literal);
  const report = literal && judge({ ...number, literal }, inspection);
  return report && { on: number, message: report.message };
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
