import type { Severity } from "../analysis/check";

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

/** Lines and columns count from 1, in UTF-16 units. The end is just past the last character. */
export interface Problem {
  /** For a notice about a schema. It is absolute. */
  otherFile?: string | undefined;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  rule: string;
  severity: Severity;
  message: string;
  /** It rests on a guess. */
  audit: boolean;
  trail: TrailStep[];
  excerpt: Excerpt;
  /** `--fix` would mend it. */
  fixable: boolean;
}

/** Why a file, a folder or a configuration could not be used. */
export interface Failure {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

/** All that one run found. Paths have forward slashes. */
export interface Report {
  problems: (Problem & { file: string })[];
  failures: Failure[];
  checkedFiles: number;
  minifiedFiles: number;
  /** What a search left out for other reasons. */
  skipped?: { thirdParty: string[]; ignoredByGit: string[]; ignoredByConfig: string[] };
  fixedProblems: number;
}
