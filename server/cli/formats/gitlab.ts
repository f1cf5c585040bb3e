import type { Severity } from "../../analysis/check";
import { inertJson } from "../inert";
import type { Report } from "../report";
import { pathBelow, sourceRootOf } from "./sourceRoot";

const SEVERITIES: Record<Severity, string> = {
  error: "critical",
  warning: "major",
  info: "info",
  hint: "info",
};

/** A Code Quality report. */
export function formatGitlab(report: Report): string[] {
  const root = sourceRootOf(report);
  const entries = report.problems.map(({ file, line, endLine, rule, severity, message, fingerprint }) => ({
    description: message,
    check_name: rule,
    fingerprint,
    severity: SEVERITIES[severity],
    location: { path: pathBelow(root, file) ?? file, lines: { begin: line, end: endLine } },
  }));
  return [inertJson(entries)];
}
