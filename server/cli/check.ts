import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Analyser } from "../analysis/analysis";
import { check, type Severity } from "../analysis/check";
import { kindOfFile } from "../analysis/documentKinds";
import { loadBundledWasm } from "../node/wasm";
import { printable } from "../presentation/plainText";
import { EXIT } from "./exitStatus";

export interface CheckFlags {
  format: "text" | "json";
}

/** One entry of the JSON output. Lines and columns count from 1, in UTF-16 units. */
interface Problem {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  rule: string;
  severity: Severity;
  message: string;
}

export async function runCheck(paths: string[], { format }: CheckFlags): Promise<number> {
  const problems: Problem[] = [];
  let failed = false;
  const fail =
    (path: string) =>
    (error: unknown): never[] => {
      failed = true;
      console.error(printable(`${path}: ${error instanceof Error ? error.message : String(error)}`));
      return [];
    };
  for (const path of paths) {
    for (const file of await filesAt(path).catch(fail(path)))
      problems.push(...(await checkFile(file).catch(fail(file))));
  }
  if (format === "json") console.log(JSON.stringify(problems));
  else
    for (const { file, line, column, severity, message, rule } of problems)
      console.log(printable(`${file}:${line}:${column}: ${severity}: ${message} [${rule}]`));
  if (failed) return EXIT.failure;
  return problems.some(({ severity }) => severity === "warning" || severity === "error")
    ? EXIT.findings
    : EXIT.clean;
}

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) return [path];
  const files: string[] = [];
  for (const entry of await readdir(path, { withFileTypes: true })) {
    const child = join(path, entry.name);
    if (entry.isFile() && kindOfFile(child)) files.push(child);
    else if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
      files.push(...(await filesAt(child)));
  }
  return files.sort();
}

async function checkFile(file: string): Promise<Problem[]> {
  const kind = kindOfFile(file);
  if (!kind) throw new Error("It is not a Ruby, JavaScript or TypeScript file.");
  const text = new TextDecoder().decode(await readFile(file));
  const analyser = await Analyser.create(kind, loadBundledWasm, file);
  try {
    const lines = TextDocument.create(file, kind.id, 0, text);
    const onRuleError = (rule: string, error: unknown): void =>
      console.error(printable(`${file}: ${rule} failed: ${String(error)}`));
    return check(analyser.analyse(text), { levels: {}, onRuleError }).map(
      ({ start, end, rule, severity, message }) => {
        const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
        return {
          file,
          line: from.line + 1,
          column: from.character + 1,
          endLine: to.line + 1,
          endColumn: to.character + 1,
          rule,
          severity,
          message,
        };
      },
    );
  } finally {
    analyser.dispose();
  }
}
