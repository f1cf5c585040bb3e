import { TextDocument } from "vscode-languageserver-textdocument";
import { LIMITS, TOO_LARGE } from "../../shared/limits";
import { safeEdits } from "../analysis/actions";
import { Analyser } from "../analysis/analysis";
import { check, type Finding, type Standard } from "../analysis/check";
import { kindOfFile, kindWithId } from "../languages";
import { applyEdits } from "../analysis/fixes/fix";
import { decode, type Decoded, editBytes } from "../node/encoding";
import { causeOf } from "../node/errors";
import { loadBundledWasm } from "../node/wasm";
import type { Excerpt, Problem } from "./report";
import { languageByShebang } from "./shebang";

export interface FileTask {
  bytes: Uint8Array;
  /** Only the file's name matters. */
  path: string;
  standard: Standard;
  fix: boolean;
}

/** Plain data, which can be stored or sent between threads. */
export interface FileResult {
  /** With `fix`, those that remain. */
  problems: Problem[];
  /** Why the file, or a part of it, was not checked. */
  failures: string[];
  fixed?: { bytes: Uint8Array; problems: number };
}

export type Checker = (task: FileTask) => Promise<FileResult>;

export const UNKNOWN_KIND =
  "It is not a Ruby, JavaScript, TypeScript, ERB, Vue, Svelte or HTML file, by its name or its first line.";

/** Characters of context on each side of a finding, and of the finding itself. */
const EXCERPT = { side: 48, marked: 80 };

/** The result depends on the task alone. It never rejects. */
export async function checkFile(task: FileTask): Promise<FileResult> {
  let analyser: Analyser | undefined;
  try {
    if (task.bytes.length > LIMITS.fileBytes) throw new Error(TOO_LARGE);
    const kind = kindOfFile(task.path) ?? kindWithId(languageByShebang(task.bytes) ?? "");
    if (!kind) throw new Error(UNKNOWN_KIND);
    const decoded = decode(task.bytes, kind.encodingDeclaration);
    analyser = await Analyser.create(kind, loadBundledWasm, task.path);
    return checkWith(analyser, task, decoded);
  } catch (error) {
    return { problems: [], failures: [causeOf(error)] };
  } finally {
    analyser?.dispose();
  }
}

function checkWith(analyser: Analyser, { bytes, standard, fix }: FileTask, decoded: Decoded): FileResult {
  const failures = new Set<string>();
  const onRuleError = (rule: string, error: unknown): void =>
    void failures.add(`The rule ${rule} failed: ${causeOf(error)}`);
  const findingsIn = (text: string): Finding[] => check(analyser.analyse(text), { ...standard, onRuleError });

  const findings = findingsIn(decoded.text);
  const edits = fix ? safeEdits(findings) : [];
  if (edits.length === 0) return { problems: problemsOf(findings, decoded.text), failures: [...failures] };

  const fixed = { bytes: editBytes(bytes, decoded, edits), problems: findings.filter(isFixable).length };
  const text = applyEdits(decoded.text, edits);
  return { problems: problemsOf(findingsIn(text), text), failures: [...failures], fixed };
}

function isFixable(finding: Finding): boolean {
  return safeEdits([finding]).length > 0;
}

function problemsOf(findings: Finding[], text: string): Problem[] {
  const lines = TextDocument.create("", "", 0, text);
  return findings.map((finding) => {
    const [from, to] = [lines.positionAt(finding.start), lines.positionAt(finding.end)];
    return {
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
      rule: finding.rule,
      severity: finding.severity,
      message: finding.message,
      audit: finding.audit,
      trail: finding.trail.map(({ start, message }) => {
        const { line, character } = lines.positionAt(start);
        return { line: line + 1, column: character + 1, message };
      }),
      excerpt: excerptOf(finding, from.character, text),
      fixable: isFixable(finding),
    };
  });
}

function excerptOf({ start, end }: Finding, column: number, text: string): Excerpt {
  const before =
    (column > EXCERPT.side ? "…" : "") + text.slice(start - Math.min(column, EXCERPT.side), start);
  const length = Math.min(end - start, EXCERPT.marked);
  const shown = length + (length < end - start ? 0 : EXCERPT.side);
  const [line = ""] = text.slice(start, start + shown + 1).split(/[\r\n]/);
  return {
    before,
    marked: line.slice(0, length),
    after: line.slice(length, shown) + (line.length > shown ? "…" : ""),
  };
}
