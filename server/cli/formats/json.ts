import { inertJson } from "../inert";
import type { Report } from "../report";

export function formatJson({ problems }: Report): string[] {
  const entries = problems.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => ({
    file,
    line,
    column,
    endLine,
    endColumn,
    rule,
    severity,
    message,
  }));
  return [inertJson(entries)];
}
