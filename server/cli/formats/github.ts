import type { Severity } from "../../analysis/check";
import { inert } from "../inert";
import type { Report } from "../report";

const COMMANDS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  info: "notice",
  hint: "notice",
};

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub({ problems, failures }: Report): string[] {
  return [
    ...problems.map(({ file, line, column, endLine, endColumn, rule, severity, message }) => {
      // GitHub takes columns only within one line, and its end column is the last one marked.
      const columns = line === endLine ? { col: column, endColumn: Math.max(column, endColumn - 1) } : {};
      return command(
        COMMANDS[severity],
        { file, line, endLine, ...columns, title: `Float Lens (${rule})` },
        message,
      );
    }),
    ...failures.map(({ file, line, message }) =>
      command("error", { file, line, title: "Float Lens" }, message),
    ),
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
