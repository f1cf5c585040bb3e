import picocolors from "picocolors";
import { counted } from "../../../shared/counted";
import type { Severity } from "../../analysis/check";
import { CONFIG_NAME } from "../../config/config";
import { inert } from "../inert";
import type { Report } from "../report";

type Colours = ReturnType<typeof picocolors.createColors>;

const STYLES = {
  error: { colour: "red", noun: "error" },
  warning: { colour: "yellow", noun: "warning" },
  info: { colour: "blue", noun: "note" },
  hint: { colour: "cyan", noun: "hint" },
} as const satisfies Record<Severity, object>;

const FOLDERS_NAMED = 5;

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/gu;

export function formatText(report: Report, { colour }: { colour: boolean }): string[] {
  const colours = picocolors.createColors(colour);
  return [...report.problems.flatMap((problem) => framed(problem, colours)), colours.bold(summaryOf(report))];
}

function framed(problem: Report["problems"][number], colours: Colours): string[] {
  const { file, line, column, severity, message, rule, excerpt, trail } = problem;
  const { bold, dim, [STYLES[severity].colour]: paint } = colours;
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

function summaryOf(report: Report): string {
  const { problems, failures, checkedFiles, fixedProblems } = report;
  const counts = Object.entries(STYLES).flatMap(([level, { noun }]) => {
    const { length } = problems.filter(({ severity }) => severity === level);
    return length > 0 ? counted(length, noun) : [];
  });
  const fixable = problems.filter((problem) => problem.fixable).length;
  const failed = new Set(failures.map(({ file }) => file)).size;
  return [
    `Checked ${counted(checkedFiles, "file")}: ${counts.join(", ") || "no problems"}.`,
    fixedProblems > 0 && `Fixed ${counted(fixedProblems, "problem")}.`,
    fixable > 0 && `${fixable} can be fixed with --fix.`,
    ...skippedIn(report),
    failed > 0 && `${counted(failed, "path")} failed.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function skippedIn({ minifiedFiles, skipped }: Report): string[] {
  const { thirdParty = [], ignoredByGit = [], ignoredByConfig = [] } = skipped ?? {};
  const more = thirdParty.length - FOLDERS_NAMED;
  const folders =
    thirdParty.slice(0, FOLDERS_NAMED).join(", ") + (more > 0 ? ` and ${counted(more, "other folder")}` : "");
  return [
    minifiedFiles > 0 && counted(minifiedFiles, "minified file"),
    thirdParty.length > 0 && `third-party code in ${inert(folders)}`,
    ignoredByGit.length > 0 && `${counted(ignoredByGit.length, "path")} that git ignores`,
    ignoredByConfig.length > 0 && `${counted(ignoredByConfig.length, "file")} that ${CONFIG_NAME} ignores`,
  ].flatMap((what) => (what ? `Skipped ${what}.` : []));
}
