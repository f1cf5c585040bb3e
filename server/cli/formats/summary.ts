import { counted } from "../../../shared/counted";
import { withCommas } from "../../../shared/withCommas";
import type { Severity } from "../../analysis/check";
import { CONFIG_NAME } from "../../config/config";
import type { Report } from "../report";

export const NOUNS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "hint",
};

const FOLDERS_NAMED = 5;

/** What a run did and left out, as sentences. */
export function summaryOf(report: Report): string[] {
  const { problems, failures, checkedFiles, fixedProblems } = report;
  const counts = Object.entries(NOUNS).flatMap(([level, noun]) => {
    const { length } = problems.filter(({ severity }) => severity === level);
    return length > 0 ? counted(length, noun) : [];
  });
  const fixable = problems.filter((problem) => problem.fixable).length;
  const failed = new Set(failures.map(({ file }) => file)).size;
  return [
    `Checked ${counted(checkedFiles, "file")}: ${counts.join(", ") || "no problems"}.`,
    fixedProblems > 0 && `Fixed ${counted(fixedProblems, "problem")}.`,
    fixable > 0 && `${fixable} can be fixed with --fix.`,
    ...acceptedIn(report),
    ...skippedIn(report),
    failed > 0 && `${counted(failed, "path")} failed.`,
  ].filter((sentence) => sentence !== false);
}

function acceptedIn(report: Report): (string | false)[] {
  const { written = [], inBaseline = 0, before, staleEntries = 0, unusedComments } = report;
  const unused = unusedComments?.count ?? 0;
  const entries = `${withCommas(staleEntries)} baseline ${staleEntries === 1 ? "entry matches" : "entries match"}`;
  return [
    ...written.map(
      ({ file, entries, added, removed }) =>
        `Wrote ${counted(entries, "finding")} to ${file} (${withCommas(added)} added, ${withCommas(removed)} removed).`,
    ),
    inBaseline > 0 && written.length === 0 && `Left out ${counted(inBaseline, "finding")} in the baseline.`,
    before !== undefined &&
      before.findings > 0 &&
      `Left out ${counted(before.findings, "finding")} that ${before.ref} had too.`,
    staleEntries > 0 && `${entries} nothing (remove with --prune-baseline).`,
    unused > 0 &&
      `${counted(unused, "disable comment")} ${unused === 1 ? "matches" : "match"} nothing${unusedComments?.isListed ? "" : " (see --list-unused-comments)"}.`,
  ];
}

function skippedIn({ minifiedFiles, copiedLibraries = 0, skipped, unparsedFiles }: Report): string[] {
  const { thirdParty = [], ignoredByGit = [], ignoredByConfig = [], unknown = [] } = skipped ?? {};
  const more = thirdParty.length - FOLDERS_NAMED;
  const folders =
    thirdParty.slice(0, FOLDERS_NAMED).join(", ") + (more > 0 ? ` and ${counted(more, "other folder")}` : "");
  const unparsed = unparsedFiles?.count ?? 0;
  return [
    unparsed > 0 &&
      `code that the parser rejects in ${counted(unparsed, "file")}${unparsedFiles?.isListed ? "" : " (see --list-unparsed)"}`,
    minifiedFiles > 0 && counted(minifiedFiles, "minified file"),
    copiedLibraries > 0 && `${counted(copiedLibraries, "script")} of a copied library`,
    thirdParty.length > 0 && `third-party code in ${folders}`,
    ignoredByGit.length > 0 && `${counted(ignoredByGit.length, "path")} that git ignores`,
    ignoredByConfig.length > 0 && `${counted(ignoredByConfig.length, "file")} that ${CONFIG_NAME} ignores`,
    unknown.length > 0 && counted(unknown.length, "missing or unknown file"),
  ].flatMap((what) => (what ? `Skipped ${what}.` : []));
}
