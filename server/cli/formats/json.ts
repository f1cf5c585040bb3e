import { inertJson } from "../inert";
import type { Report } from "../report";

export function formatJson({ problems }: Report): string[] {
  const entries = problems.map(
    ({ file, line, column, endLine, endColumn, rule, severity, message, fingerprint, audit, trail }) => ({
      file,
      line,
      column,
      endLine,
      endColumn,
      rule,
      severity,
      message,
      fingerprint,
      audit: audit || undefined,
      trail:
        trail.length > 0
          ? trail.map(({ otherFile = file, ...step }) => ({ file: otherFile, ...step }))
          : undefined,
    }),
  );
  return [inertJson(entries)];
}
