import { setImmediate } from "node:timers/promises";
import { LIMITS, TOO_LARGE } from "../../shared/limits";
import { safeEdits } from "../analysis/actions";
import { Analyser } from "../analysis/analysis";
import { projectNotices, type Standard } from "../analysis/check";
import { checkInTurns, type Means, type Pace } from "../analysis/inTurns";
import { CheckCache } from "../analysis/checkCache";
import { kindOfFile, kindWithId } from "../languages";
import { applyEdits, type Edit } from "../analysis/fixes/fix";
import { decode, editBytes } from "../node/encoding";
import { causeOf } from "../node/errors";
import { uriOfPath } from "../node/readText";
import { languageByShebang } from "../node/shebang";
import { loadBundledWasm } from "../node/wasm";
import { settle } from "../project/project";
import { factsAt } from "../project/projects";
import { type Basis, basisOf, type News, projectAround, setDraft, takeNews } from "./diskProjects";
import { isFixable, problemsOf } from "./problems";
import type { Problem } from "./report";

export interface FileTask {
  bytes: Uint8Array;
  path: string;
  standard: Standard;
  fix: boolean;
  /** The bytes are not those on disk. */
  isDraft?: boolean;
  /** A result for the same bytes, which stands if its basis does. */
  earlier?: Pick<FileResult, "problems" | "basis"> | undefined;
}

/** Plain data, which can be stored or sent between threads. */
export interface FileResult {
  /** With `fix`, those that remain. */
  problems: Problem[];
  /** Why the file, or a part of it, was not checked. */
  failures: string[];
  fixed?: { bytes: Uint8Array; problems: number };
  basis?: Basis | undefined;
  news?: News;
}

export type Checker = (task: FileTask) => Promise<FileResult>;

interface Checked {
  result: FileResult;
  edits: Edit[];
  fixable: number;
}

/** The pause lets a deferred signal end the run inside a long file. */
const PACE: Pace = { turnMilliseconds: 300, betweenTurns: () => setImmediate() };

const UNKNOWN_KIND =
  "It is not a Ruby, JavaScript, TypeScript, ERB, Haml, Slim, Vue, Svelte or HTML file, by its name or its first line.";

/** It never rejects. */
export async function checkFile(task: FileTask): Promise<FileResult> {
  const result = await resultOf(task).catch((error: unknown) => ({
    problems: [],
    failures: [causeOf(error)],
  }));
  return { ...result, news: takeNews() };
}

async function resultOf(task: FileTask): Promise<FileResult> {
  const { bytes, path, standard, earlier } = task;
  if (bytes.length > LIMITS.fileBytes) throw new Error(TOO_LARGE);
  const kind = kindOfFile(path) ?? kindWithId(languageByShebang(bytes) ?? "");
  if (!kind) throw new Error(UNKNOWN_KIND);
  const decoded = decode(bytes, kind.encodingDeclaration);
  const uri = uriOfPath(path);
  if (task.isDraft) setDraft(uri, decoded.text);
  const project = await projectAround(uri, kind.language.project);
  const basis = earlier?.basis;
  if (basis && (await settle(project, () => basisOf(basis.questions, project))).digest === basis.digest)
    return { ...earlier, failures: [] };
  const failures = new Set<string>();
  const means: Means = {
    analyser: await Analyser.create(kind, loadBundledWasm, path),
    project,
    factsOf: factsAt(uri, project, standard.names),
    options: {
      ...standard,
      onRuleError: (rule, error) => void failures.add(`The rule ${rule} failed: ${causeOf(error)}`),
    },
    cache: new CheckCache(),
    pace: PACE,
  };
  const checked = (text: string, wantsEdits: boolean): Promise<Checked> =>
    checkInTurns(text, means, (findings, analysis) => {
      const problems = problemsOf([...projectNotices(analysis), ...findings], text, project);
      const edits = wantsEdits ? safeEdits(findings) : [];
      const basis = basisOf(
        analysis.project.answers().map(({ question }) => question),
        project,
      );
      return {
        edits,
        fixable: findings.filter(isFixable).length,
        result: { problems, failures: [...failures], basis },
      };
    });
  try {
    const { edits, fixable, result } = await checked(decoded.text, task.fix);
    if (edits.length === 0) return result;
    const fixed = { bytes: editBytes(bytes, decoded, edits), problems: fixable };
    return { ...(await checked(applyEdits(decoded.text, edits), false)).result, fixed };
  } finally {
    means.analyser.dispose();
  }
}
