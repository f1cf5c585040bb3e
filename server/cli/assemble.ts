import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { once } from "../../shared/once";
import { LIMIT_NOTICE } from "../analysis/finding";
import { codeKey } from "../baseline/identity";
import type { CheckedFile } from "./checkRun";
import { shownLike } from "./findFiles";
import { pathBelow, sourceRootOf } from "./formats/sourceRoot";
import { type Problem, type Report, type Reported, UNPARSED, UNUSED_COMMENT } from "./report";
import type { Selection } from "./selection";

const FINGERPRINT_DIGITS = 32;

type Assembled = Pick<Report, "problems" | "inBaseline" | "before" | "unparsedFiles" | "unusedComments">;

/** Turns the files' results into what is reported, in the order of the files. */
export async function assemble(
  files: CheckedFile[],
  selection: Selection,
  { listUnparsed = false, listUnusedComments = false },
): Promise<Assembled> {
  const withProblems = files.filter(({ result }) => result.problems.length > 0);
  const root = once(() =>
    sourceRootOf({
      problems: withProblems.slice(0, 1).map(({ path }) => ({ file: path })),
      failures: [],
    }),
  );
  const notes = new Set([
    !selection.rules && LIMIT_NOTICE,
    listUnparsed && UNPARSED,
    listUnusedComments && UNUSED_COMMENT,
  ]);
  const problems = new Map<string, Reported>();
  const counts = { inBaseline: 0, before: 0, unparsed: 0, unused: 0 };
  for (const checked of withProblems) {
    const { path, result } = checked;
    const sifted = await selection.sift(checked);
    const reported = new Set(sifted.reported);
    counts.inBaseline += sifted.inBaseline.length;
    counts.before += sifted.before.length;
    counts.unparsed += Number(result.problems.some(({ rule }) => rule === UNPARSED));
    counts.unused += result.problems.filter(({ rule }) => rule === UNUSED_COMMENT).length;
    const shown = result.problems.filter((problem) => reported.has(problem) || notes.has(problem.rule));
    // The usual format shows none, and a run from the cache would notice the time.
    const fingerprints = once(() => fingerprintsOf(result.problems, path, root()));
    for (const each of shown) {
      const { otherFile, ...problem } = each;
      // Every file that rests on a schema brings its notice.
      const key = JSON.stringify([otherFile ?? resolve(path), problem.line, problem.column, problem.message]);
      if (problems.has(key)) continue;
      problems.set(key, {
        ...problem,
        file: otherFile ? shownLike(path, otherFile) : path,
        get fingerprint() {
          return fingerprints().get(each) ?? "";
        },
        trail: problem.trail.map((step) => ({
          ...step,
          otherFile: step.otherFile && shownLike(path, step.otherFile),
        })),
      });
    }
  }
  return {
    problems: [...problems.values()],
    inBaseline: counts.inBaseline,
    before: selection.history && { ref: selection.history.ref, findings: counts.before },
    unparsedFiles: { count: counts.unparsed, isListed: listUnparsed },
    unusedComments: { count: counts.unused, isListed: listUnusedComments },
  };
}

/**
 * Equal findings in one function are numbered in turn. All of a file's problems count, and the audit's last, so that
 * no flag and no baseline changes a fingerprint.
 */
function fingerprintsOf(problems: Problem[], path: string, root: string): Map<Problem, string> {
  const seen = new Map<string, number>();
  return new Map(
    problems
      .toSorted((a, b) => Number(a.audit) - Number(b.audit))
      .map((problem) => {
        const { otherFile = path, rule, scope, code } = problem;
        const key = JSON.stringify([pathBelow(root, otherFile) ?? otherFile, rule, scope, codeKey(code)]);
        const occurrence = seen.get(key) ?? 0;
        seen.set(key, occurrence + 1);
        const hash = createHash("sha256").update(`${key}${occurrence}`);
        return [problem, hash.digest("hex").slice(0, FINGERPRINT_DIGITS)];
      }),
  );
}
