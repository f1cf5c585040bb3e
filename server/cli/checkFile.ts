import { fixAll } from "../analysis/bulkFixes";
import { projectNotices, type Standard } from "../analysis/check";
import { applyEdits } from "../analysis/fixes/fix";
import { checkInTurns, type Means } from "../analysis/inTurns";
import { acceptedAmong } from "../baseline/accepting";
import type { Accepted } from "../baseline/matching";
import { kindOfFile } from "../languages";
import { editBytes } from "../node/encoding";
import { causeOf } from "../node/errors";
import { loadBundledWasm } from "../node/wasm";
import type { Disk } from "../project/disk";
import { settle } from "../project/project";
import { Projects } from "../project/projects";
import { type Basis, basisOf, type News, projectAround, setDraft, takeNews } from "./diskProjects";
import { unparsedNotes, unusedCommentNotes } from "./notes";
import { meansFor, openFile } from "./openFile";
import { problemsOf } from "./problems";
import type { Problem } from "./report";

export interface FileTask {
  bytes: Uint8Array;
  path: string;
  standard: Standard;
  fix?: FixTask | undefined;
  withDetails?: boolean;
  /** The bytes may not be those on disk. */
  isDraft?: boolean;
  /** A result for the same bytes, which stands if its basis does. */
  earlier?: Pick<FileResult, "problems" | "basis"> | undefined;
}

export interface FixTask {
  isUnsafe: boolean;
  /** By default, all. */
  rules: string[] | undefined;
  /** The findings that are not reported are not fixed either. */
  accepted: Accepted[];
}

/** Plain data, which can be stored or sent between threads. */
export interface FileResult {
  /** With `fix`, those that remain. */
  problems: Problem[];
  /** Why the file, or a part of it, was not checked. */
  failures: string[];
  fixed?: { bytes: Uint8Array; problems: number } | undefined;
  basis?: Basis | undefined;
  news?: News;
}

/** It never rejects. */
export type Checker = (task: FileTask) => Promise<FileResult>;

export const checkFile: Checker = async (task) => ({
  ...(await resultOf(task, projectAround).catch(failedBy)),
  news: takeNews(),
});

/** Checks files as parts of the projects on another disk, such as an earlier commit. */
export function checkerAt(disk: Disk): Checker {
  const projects = new Projects({ disk, loadWasm: loadBundledWasm, syntaxOf: kindOfFile });
  return (task) => resultOf(task, (uri, reader) => projects.around(uri, reader)).catch(failedBy);
}

function failedBy(error: unknown): FileResult {
  return { problems: [], failures: [causeOf(error)] };
}

async function resultOf(task: FileTask, around: typeof projectAround): Promise<FileResult> {
  const { bytes, path, standard, earlier, fix } = task;
  const file = openFile(path, bytes);
  if (task.isDraft) setDraft(file.uri, file.text);
  const project = await around(file.uri, file.kind.language.project);
  const basis = earlier?.basis;
  if (basis && (await settle(project, () => basisOf(basis.questions, project))).digest === basis.digest)
    return { problems: earlier.problems, basis, failures: [] };
  const failures = new Set<string>();
  const means = await meansFor(file, project, standard, failures);
  try {
    const { edits = [], rules = [] } = fix ? await fixesOf(file.text, fix, means) : {};
    const fixed =
      edits.length > 0 ? { bytes: editBytes(bytes, file, edits), problems: rules.length } : undefined;
    const text = applyEdits(file.text, edits);
    if (fixed) setDraft(file.uri, text);
    const unused = await unusedCommentNotes(text, means);
    return await checkInTurns(text, means, (findings, analysis) => {
      const all = [...projectNotices(analysis), ...findings, ...unparsedNotes(analysis), ...unused];
      const problems = problemsOf(all, analysis, project, task.withDetails);
      const questions = analysis.project.answers().map(({ question }) => question);
      return { problems, failures: [...failures], fixed, basis: basisOf(questions, project) };
    });
  } finally {
    means.analyser.dispose();
  }
}

function fixesOf(
  text: string,
  { isUnsafe, rules, accepted }: FixTask,
  means: Means,
): ReturnType<typeof fixAll> {
  return fixAll(text, (version, conclude) => checkInTurns(version, means, conclude), {
    isUnsafe,
    choose(findings, analysis) {
      const spared = accepted.map((each) => acceptedAmong(findings, analysis, each));
      return findings.filter(
        (finding) => (rules?.includes(finding.rule) ?? true) && !spared.some((each) => each.has(finding)),
      );
    },
  });
}
