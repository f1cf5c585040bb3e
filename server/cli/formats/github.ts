import type { Severity } from "../../analysis/check";
import { inert } from "../inert";
import type { Report } from "../report";
import { pathBelow, sourceRootOf } from "./sourceRoot";

const COMMANDS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  info: "notice",
  hint: "notice",
};

/**
 * Workflow commands, which GitHub Actions shows as annotations. It shows only ten of a level, and its log leaves out
 * the properties, so each message names its place as well.
 */
export function formatGithub(report: Report): string[] {
  const root = sourceRootOf(report);
  const fromRoot = (file: string): string => pathBelow(root, file) ?? file;
  const placeOf = (...parts: (string | number | undefined)[]): string => parts.filter(Boolean).join(":");
  return [
    ...report.problems.map(({ file: shown, line, column, endLine, endColumn, rule, severity, message }) => {
      const file = fromRoot(shown);
      // GitHub takes columns only within one line, and its end column is the last one marked.
      const columns = line === endLine ? { col: column, endColumn: Math.max(column, endColumn - 1) } : {};
      return command(
        COMMANDS[severity],
        { file, line, endLine, ...columns, title: `Float Lens (${rule})` },
        `${placeOf(file, line, column)}: ${message} [${rule}]`,
      );
    }),
    ...report.failures.map(({ file: shown, line, column, message }) => {
      const file = fromRoot(shown) || ".";
      return command(
        "error",
        { file, line, title: "Float Lens" },
        `${placeOf(file, line, column)}: ${message}`,
      );
    }),
  ];
}

function command(
  name: string,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${inert(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`);
  return `::${name} ${pairs.join(",")}::${inert(message).replaceAll("%", "%25")}`;
}
