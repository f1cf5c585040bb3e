import picocolors from "picocolors";
import type { Severity } from "../../analysis/check";
import { inert } from "../inert";
import type { Report } from "../report";
import { summaryOf } from "./summary";

type Colours = ReturnType<typeof picocolors.createColors>;

const COLOURS = {
  error: "red",
  warning: "yellow",
  info: "blue",
  hint: "cyan",
} as const satisfies Record<Severity, string>;

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/gu;

export function formatText(report: Report, { colour }: { colour: boolean }): string[] {
  const colours = picocolors.createColors(colour);
  return [
    ...report.problems.flatMap((problem) => framed(problem, colours)),
    colours.bold(inert(summaryOf(report).join(" "))),
  ];
}

function framed(problem: Report["problems"][number], colours: Colours): string[] {
  const { file, line, column, severity, message, rule, excerpt, trail } = problem;
  const { bold, dim, [COLOURS[severity]]: paint } = colours;
  const shown = (code: string): string => inert(`|${code.replaceAll("\t", "  ")}`).slice(1);
  const before = shown(excerpt.before).trimStart();
  const carets = "^".repeat(Math.max(1, widthOf(shown(excerpt.marked))));
  return [
    `${bold(inert(`${file}:${line}:${column}:`))} ${paint(`${severity}:`)} ${inert(message)} ${dim(`[${rule}]`)}`,
    `${dim(`  ${line} |`)} ${shown(excerpt.before + excerpt.marked + excerpt.after).trim()}`,
    `${dim(`  ${" ".repeat(String(line).length)} |`)} ${" ".repeat(widthOf(before))}${paint(carets)}`,
    // Within one line, the frame shows all of it.
    ...(trail.some((step) => step.otherFile || step.line !== line) ? trail : []).map((step) =>
      dim(
        inert(
          `  = ${step.otherFile ? `${step.otherFile}:` : ""}${step.line}:${step.column}: ${step.message}`,
        ),
      ),
    ),
    "",
  ];
}

/** Terminal cells: none for an accent, and two for an emoji or an East Asian character. */
function widthOf(text: string): number {
  return [...text.replace(/[\p{M}\p{Cf}]/gu, "").replace(WIDE, "  ")].length;
}
