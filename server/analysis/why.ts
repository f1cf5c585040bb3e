// What is known of the numbers in some code, and why each operation there is or is not reported.
import { append } from "../../shared/append";
import { contains, type Expression, type Span, spanOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { check, type CheckOptions } from "./check";
import { isInTest } from "./flow/subject";
import { IN_TEST } from "./evidence/model";
import { type Finding, findingOf, LIMIT_NOTICE } from "./finding";
import { quotation } from "./fixes/fix";
import { type Fact, factsOf } from "./knowledge";
import { analysisAt } from "./markup";
import { RULES } from "./rules";
import type { Rule } from "./rules/rule";
import { silencer } from "./silencing";
import { type Look, looksAtCode, looksAtColumns } from "./sites";
import { placeText } from "./wording";

export interface Why {
  /** The values that the code reads or makes, in source order. */
  numbers: { span: Span; code: string; facts: Fact[] }[];
  verdicts: Outcome[];
}

/**
 * - `reported`: a check gives it
 * - `audit`: only a check with the audit does
 * - `silenced`, `off`: a comment, or the rule's level, keeps it back
 * - `merged`: another finding stands for the same fault
 * - `quiet`: there is no finding
 */
export type Status = "reported" | "audit" | "silenced" | "off" | "merged" | "quiet";

/** What has become of one operation. */
export interface Outcome {
  span: Span;
  code: string;
  /** None where no rule has anything to report. */
  rule: string | undefined;
  status: Status;
  /** One sentence that says so. */
  text: string;
  /** Sentences that say why. */
  reasons: string[];
  finding?: Finding | undefined;
}

/** The calls whose result can be wrong, or can make a wrong result matter. */
const OPERATIONS =
  /^(arithmetic|division|remainder|wholeSteps|comparison|conversion|rounding|formatting|sum|fold|probe|time|logarithm)$/;
const NO_SIGN = "no written decimal, parsed float or quotient reaches it, and no name suggests one";
const NO_FAULT = "no rule finds a fault in it";
const LONGEST_CODE = 100;

const sentence = (clause: string): string =>
  `${clause.replace(/^(?=(it|its|a|an|no|nothing|the|minor|only) )./, (first) => first.toUpperCase())}.`;
const keyOf = ({ start, end }: Span): string => `${start}-${end}`;

/** For whatever begins within `span`, which is mostly one line. */
export function whyAt(document: Analysis, span: Span, options: CheckOptions): Why {
  const analysis = analysisAt(document, span.start);
  const { file, evaluator } = analysis;
  const begins = ({ start, home }: Span): boolean => !home && span.start <= start && start <= span.end;
  const codeOf = (part: Span): string => quotation(file.textOf(part), LONGEST_CODE);
  const expressions = file
    .expressions(span)
    .filter(begins)
    .sort((a, b) => a.start - b.start || b.end - a.end);

  const shown = check(analysis, { ...options, audit: true, withSilenced: true, cache: undefined });
  const { found, quiet } = lookAt(span, analysis, options);
  const verdicts: Outcome[] = [];
  const isHere = (finding: Finding): boolean => begins(finding) || finding.trail.some(begins);
  for (const finding of [...shown.filter(isHere), ...found]) {
    if (verdicts.some((other) => other.rule === finding.rule && keyOf(other.span) === keyOf(finding)))
      continue;
    const [status, text] = statusOf(finding, shown, analysis, options);
    const elsewhere = begins(finding)
      ? ""
      : ` It stands ${placeText(finding, analysis)}, and its value passes through here.`;
    const reasons = finding.reason === undefined ? [] : [sentence(finding.reason)];
    verdicts.push({
      span: spanOf(finding),
      code: codeOf(finding),
      rule: finding.rule,
      status,
      text: text + elsewhere,
      reasons,
      finding,
    });
  }

  const operations = expressions.filter((each) => OPERATIONS.test(evaluator.meaningOf(each)?.kind ?? ""));
  const isPartOfFinding = (operation: Expression): boolean =>
    verdicts.some(
      ({ span: at, finding }) =>
        contains(at, operation) || finding?.trail.some((step) => keyOf(step) === keyOf(operation)),
    );
  for (const operation of operations.filter((each) => !isPartOfFinding(each))) {
    const reasons = quiet.get(keyOf(operation)) ?? [sentence(isInTest(analysis) ? IN_TEST.reason : NO_SIGN)];
    // A conversion of its own is only where a number comes from.
    if (reasons.length === 0 && evaluator.meaningOf(operation)?.kind === "conversion") continue;
    verdicts.push({
      span: spanOf(operation),
      code: codeOf(operation),
      rule: undefined,
      status: "quiet",
      text: "Not reported.",
      reasons: reasons.length > 0 ? [...new Set(reasons)] : [sentence(NO_FAULT)],
    });
  }

  const numbers = factsOf(expressions, analysis).map(([expression, facts]) => ({
    span: spanOf(expression),
    code: codeOf(expression),
    facts,
  }));
  return { numbers, verdicts: verdicts.sort((a, b) => a.span.start - b.span.start) };
}

/** Asks the rules, even those that have been switched off, and notes the reasons of those that keep quiet. */
function lookAt(
  span: Span,
  analysis: Analysis,
  { levels, onRuleError }: CheckOptions,
): { found: Finding[]; quiet: Map<string, string[]> } {
  const found: Finding[] = [];
  const quiet = new Map<string, string[]>();
  let current: Look | undefined;
  const onQuiet = (reason: string): void => {
    if (current) append(quiet, keyOf(current.site), `${current.rule.id}: ${reason}.`);
  };
  const inspection = { ...analysis, isAudit: true, onQuiet };
  // A strict mode that no one has asked for would have a remark on every literal.
  const rules = RULES.filter((rule) => rule.level !== "off" || levelOf(rule, levels) !== "off");
  const { outline } = analysis.file.ir;
  const units = new Set([outline, ...analysis.file.ir.unitsIn(span)]);
  const looks = [
    ...[...units].flatMap((unit) => looksAtCode(unit, rules, inspection)),
    ...looksAtColumns(rules, inspection),
  ];
  for (current of looks.filter(
    ({ site }) => !site.home && span.start <= site.start && site.start <= span.end,
  )) {
    const { rule, site } = current;
    if (!quiet.has(keyOf(site))) quiet.set(keyOf(site), []);
    try {
      const report = current.report();
      const level = levelOf(rule, levels);
      if (report) found.push(findingOf(report, rule.id, level === "off" ? "info" : level));
    } catch (error) {
      onRuleError(rule.id, error);
    }
  }
  return { found, quiet };
}

function levelOf(rule: Rule, levels: CheckOptions["levels"]): Rule["level"] {
  return levels[rule.id] ?? rule.level;
}

function statusOf(
  finding: Finding,
  shown: Finding[],
  analysis: Analysis,
  { levels, audit }: CheckOptions,
): [Status, string] {
  const { rule: id } = finding;
  if (id === LIMIT_NOTICE) return ["reported", "It is past a limit, and was not checked."];
  const rule = RULES.find((each) => each.id === id);
  if (rule && levelOf(rule, levels) === "off") return ["off", `Not reported, since the rule ${id} is off.`];
  if (!shown.includes(finding)) {
    const touches = (other: Span): boolean =>
      !other.home && other.start < finding.end && finding.start < other.end;
    const other = shown.find((each) => touches(each) || each.trail.some(touches));
    const where = other ? `${other.rule} ${placeText(other, analysis)}` : "another finding";
    return ["merged", `Not reported by ${id}, since ${where} stands for the same fault.`];
  }
  if (silencer(analysis.file)(id, finding))
    return ["silenced", `Not reported, since a comment silences ${id} here.`];
  if (!finding.audit) return ["reported", `Reported by ${id}.`];
  return ["audit", `Reported by ${id} only in an audit, which is ${audit ? "on" : "off"}.`];
}
