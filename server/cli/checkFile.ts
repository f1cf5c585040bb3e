import { LIMITS, TOO_LARGE } from "../../shared/limits";
import { safeEdits } from "../analysis/actions";
import { Analyser } from "../analysis/analysis";
import { check, type Finding, projectNotices, type Standard } from "../analysis/check";
import { kindOfFile, kindWithId } from "../languages";
import { applyEdits } from "../analysis/fixes/fix";
import { decode, type Decoded, editBytes } from "../node/encoding";
import { causeOf } from "../node/errors";
import { uriOfPath } from "../node/readText";
import { languageByShebang } from "../node/shebang";
import { loadBundledWasm } from "../node/wasm";
import type { FactsOf } from "../project/facts";
import { type Project, settle } from "../project/project";
import { factsAt } from "../project/projects";
import { type Basis, basisOf, projects, setDraft, takeTouches } from "./diskProjects";
import { isFixable, problemsOf } from "./problems";
import type { Problem } from "./report";
import type { Touch } from "./stamps";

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
  /** What this thread has looked at since its last result. */
  touches?: Touch[];
}

export type Checker = (task: FileTask) => Promise<FileResult>;

export const UNKNOWN_KIND =
  "It is not a Ruby, JavaScript, TypeScript, ERB, Vue, Svelte or HTML file, by its name or its first line.";

/** It never rejects. */
export async function checkFile(task: FileTask): Promise<FileResult> {
  const result = await resultOf(task).catch((error: unknown) => ({
    problems: [],
    failures: [causeOf(error)],
  }));
  return { ...result, touches: takeTouches() };
}

async function resultOf(task: FileTask): Promise<FileResult> {
  const { bytes, path, standard, earlier } = task;
  if (bytes.length > LIMITS.fileBytes) throw new Error(TOO_LARGE);
  const kind = kindOfFile(path) ?? kindWithId(languageByShebang(bytes) ?? "");
  if (!kind) throw new Error(UNKNOWN_KIND);
  const decoded = decode(bytes, kind.encodingDeclaration);
  const uri = uriOfPath(path);
  if (task.isDraft) setDraft(uri, decoded.text);
  const project = await projects.around(uri, kind.language.project);
  const basis = earlier?.basis;
  if (basis && (await settle(project, () => basisOf(basis.questions, project))).digest === basis.digest)
    return { ...earlier, failures: [] };
  const analyser = await Analyser.create(kind, loadBundledWasm, path);
  try {
    const factsOf = factsAt(uri, project, standard.names);
    return await settle(project, () => checkWith({ analyser, project, factsOf }, task, decoded));
  } finally {
    analyser.dispose();
  }
}

function checkWith(
  { analyser, project, factsOf }: { analyser: Analyser; project: Project | undefined; factsOf: FactsOf },
  { bytes, standard, fix }: FileTask,
  decoded: Decoded,
): FileResult {
  const failures = new Set<string>();
  const onRuleError = (rule: string, error: unknown): void =>
    void failures.add(`The rule ${rule} failed: ${causeOf(error)}`);

  function checked(text: string): { findings: Finding[]; result: FileResult } {
    const analysis = analyser.analyse(text, factsOf);
    const findings = check(analysis, { ...standard, onRuleError });
    const problems = problemsOf([...projectNotices(analysis), ...findings], text, project);
    return {
      findings,
      result: { problems, failures: [...failures], basis: basisOf(analysis.project.questions(), project) },
    };
  }

  const { findings, result } = checked(decoded.text);
  const edits = fix ? safeEdits(findings) : [];
  if (edits.length === 0) return result;
  const fixed = { bytes: editBytes(bytes, decoded, edits), problems: findings.filter(isFixable).length };
  return { ...checked(applyEdits(decoded.text, edits)).result, fixed };
}
