import { LIMIT_NOTICE, type Severity } from "../analysis/finding";
import type { Identity } from "../baseline/identity";

/** These stand in for a rule's id on notes that are listed only on request, and otherwise counted. */
export const UNPARSED = "unparsed";
export const UNUSED_COMMENT = "unused-comment";

/** The part of a line that a code frame shows. */
export interface Excerpt {
  before: string;
  marked: string;
  after: string;
}

export interface TrailStep {
  /** Set where it is not the file that was checked: absolute in a result, and as it is shown in a report. */
  otherFile?: string | undefined;
  line: number;
  column: number;
  message: string;
}

/** What only the HTML report shows. */
export interface Details {
  ruleSummary: string | undefined;
  /** The lines of the finding, and a few around them. */
  code: Excerpt & { firstLine: number };
  /** One for each step of the trail. */
  steps: Excerpt[];
  /** The preferred fix. Each line of its diff starts with "-" or "+". */
  fix?: { title: string; diff: string[] } | undefined;
}

/** Lines and columns count from 1, in UTF-16 units. The end is just past the last character. */
export interface Problem extends Identity {
  /** For a notice about a schema. It is absolute. */
  otherFile?: string | undefined;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: Severity;
  message: string;
  /** It rests on a guess. */
  audit: boolean;
  trail: TrailStep[];
  excerpt: Excerpt;
  /** `--fix` would mend it. */
  fixable: boolean;
  details?: Details | undefined;
}

/** A notice that code was not checked is no finding, and so no baseline hides it. */
export function isFinding({ rule }: Problem): boolean {
  return rule !== LIMIT_NOTICE && rule !== UNPARSED && rule !== UNUSED_COMMENT;
}

/** Why a file, a folder or a configuration could not be used. */
export interface Failure {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

export interface Reported extends Problem {
  file: string;
  fingerprint: string;
}

/** All that one run found. Paths have forward slashes. */
export interface Report {
  problems: Reported[];
  failures: Failure[];
  checkedFiles: number;
  minifiedFiles: number;
  copiedLibraries?: number;
  /** What a search left out for other reasons. `unknown` is what `--ignore-unknown` did. */
  skipped?: { thirdParty: string[]; ignoredByGit: string[]; ignoredByConfig: string[]; unknown: string[] };
  fixedProblems: number;
  /** The findings that are left out. */
  inBaseline?: number;
  before?: { ref: string; findings: number } | undefined;
  /** The baseline entries that match no finding. */
  staleEntries?: number;
  written?: { file: string; entries: number; added: number; removed: number }[];
  /** `isListed`: they are among the problems too. */
  unparsedFiles?: { count: number; isListed: boolean };
  unusedComments?: { count: number; isListed: boolean };
}
