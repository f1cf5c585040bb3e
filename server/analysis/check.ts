import { OVERSIZED_MESSAGE } from "../../shared/literal";
import type { RuleLevels } from "../../shared/settings";
import type { Names } from "../project/names";
import type { PassedLimit, Unit } from "../syntax/fileIr";
import type { Analysis } from "./analysis";
import { type Finding, notice } from "./finding";
import { CheckCache, type Judged } from "./checkCache";
import { withFittedFixes } from "./markup";
import { RULES } from "./rules";
import { silencer } from "./silencing";
import { looksAtCode, looksAtColumns, numbersIn } from "./sites";
import { type Panel, causesAmong, verdictsOn } from "./verdicts";

export { type Finding, LIMIT_NOTICE, type Severity } from "./finding";

/** What is to be reported. */
export interface Standard {
  levels: RuleLevels;
  audit?: boolean | undefined;
  names?: Names | undefined;
}

export interface CheckOptions extends Standard {
  /** A rule that throws is skipped for this file, and the others go on. */
  onRuleError(rule: string, error: unknown): void;
  /** What earlier checks of the same document found. */
  cache?: CheckCache | undefined;
  /** Findings that a comment silences are given too. */
  withSilenced?: boolean | undefined;
}

/** Every finding, in source order. */
export function check(analysis: Analysis, options: CheckOptions): Finding[] {
  return checkUntil(Infinity, analysis, options) ?? [];
}

/** `undefined` where time ran out. What it had found by then is kept, and the next call goes on from there. */
export function checkUntil(
  until: number,
  analysis: Analysis,
  { levels, audit = false, onRuleError, cache = new CheckCache(), withSilenced }: CheckOptions,
): Finding[] | undefined {
  const inspection = { ...analysis, isAudit: audit };
  const panel: Panel = { severities: new Map(), onRuleError };
  for (const rule of RULES) {
    const severity = levels[rule.id] ?? rule.level;
    if (severity !== "off") panel.severities.set(rule, severity);
  }
  const rules = [...panel.severities.keys()];
  const judge = (unit: Unit): Judged => {
    if (analysis.project.isTooEarly()) return { verdicts: [], notices: [] };
    const verdicts = verdictsOn(looksAtCode(unit, rules, inspection), panel, analysis);
    analysis.flow.trim();
    const oversized = numbersIn(unit).filter(({ literal }) => literal.type === "oversized");
    return { verdicts, notices: oversized.map((number) => notice(number, OVERSIZED_MESSAGE)) };
  };
  const pauses = (): boolean => panel.severities.size === rules.length && performance.now() > until;
  const judged = cache.renew(analysis, JSON.stringify([levels, audit]), judge, pauses);
  if (!judged) return undefined;
  // What was found without a rule that failed says nothing of a version in which it does not.
  if (panel.severities.size < rules.length) cache.forget();
  const verdicts = [
    ...judged.flatMap((each) => each.verdicts),
    ...verdictsOn(looksAtColumns(rules, inspection), panel, analysis),
  ];
  const findings = [
    ...causesAmong(verdicts, [...panel.severities.keys()]),
    ...judged.flatMap(({ notices }) => notices),
    ...firstOfEach(analysis.file.ir.passedLimits),
  ];
  const inScripts = analysis.scripts
    ? check(analysis.scripts, { levels, audit, onRuleError, withSilenced })
    : [];
  if (findings.length + inScripts.length === 0) return findings;
  const isSilenced = silencer(analysis.file);
  return [...findings.map((finding) => withFittedFixes(finding, analysis)), ...inScripts]
    .filter((finding) => withSilenced || !isSilenced(finding.rule, finding))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

function firstOfEach(passed: PassedLimit[]): Finding[] {
  const lastFirst = passed.toSorted((a, b) => b.start - a.start || b.end - a.end);
  const spans = new Map(lastFirst.map((span) => [span.message, span]));
  return Array.from(spans, ([message, span]) => notice(span, message));
}

/** Why parts of the project that the check has asked for are not used. Each stands in the file that it is about. */
export function projectNotices({ project }: Analysis): Finding[] {
  return project
    .notices()
    .map(({ path, offset, message }) =>
      notice(project.spanIn(path, { start: offset, end: offset }), message),
    );
}
