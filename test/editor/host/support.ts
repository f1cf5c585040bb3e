import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";
import { eventually } from "../support/patience";

export const tests = new Map<string, () => Promise<void>>();

export function test(name: string, body: () => Promise<void>) {
  tests.set(name, body);
}

const ENDINGS: Record<string, string> = {
  ruby: "rb",
  javascript: "js",
  javascriptreact: "jsx",
  typescript: "ts",
  typescriptreact: "tsx",
  python: "py",
  plaintext: "txt",
};
export const folder = mkdtempSync(join(tmpdir(), "floatlens-"));
let opened = 0;

/** Opens a new file, with a cursor at each `‸` and a selection between each `«` and `»`. */
export async function open(language: string, marked: string) {
  const unmark = (text: string) => text.replace(/[‸«»]/g, "");
  // A name of its own keeps late events about an earlier document away from this one.
  const path = join(folder, `${++opened}.${ENDINGS[language]}`);
  writeFileSync(path, unmark(marked));
  const editor = await vscode.window.showTextDocument(vscode.Uri.file(path));
  const at = (index: number) => editor.document.positionAt(unmark(marked.slice(0, index)).length);
  const selections = [...marked.matchAll(/‸|«[^»]*»/g)].map(
    ({ 0: mark, index }) => new vscode.Selection(at(index), at(index + mark.length)),
  );
  await eventually(async () => {
    if (selections.length > 0) editor.selections = selections;
    // The round trip lets the window catch up with the new selections.
    await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
    assert.equal(vscode.window.activeTextEditor, editor);
    assert.ok(selections.every((selection, index) => editor.selections[index]?.isEqual(selection)));
  });
  return editor;
}

export async function hoverParts({ document, selection }: vscode.TextEditor) {
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    "vscode.executeHoverProvider",
    document.uri,
    selection.active,
  );
  return hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
}

export async function hoverText(editor: vscode.TextEditor) {
  return (await hoverParts(editor)).map(({ value }) => value).join("\n");
}

/** Float Lens's own diagnostics, each as "rule Severity text". */
export function problems(document: vscode.TextDocument) {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ source }) => /float ?lens/i.test(source ?? ""))
    .map(({ code, severity, range }) => {
      const rule = typeof code === "object" ? code.value : code;
      return `${rule} ${vscode.DiagnosticSeverity[severity]} ${document.getText(range)}`;
    });
}

export function expectProblems(document: vscode.TextDocument, expected: string[]) {
  return eventually(() =>
    assert.deepEqual(
      problems(document),
      expected,
      `${document.languageId} ${JSON.stringify(document.getText())} has [${problems(document)}], not [${expected}]`,
    ),
  );
}

export async function withSetting(key: string, value: unknown, body: () => Promise<unknown>) {
  const set = (to: unknown) => vscode.workspace.getConfiguration("floatlens").update(key, to, true);
  await set(value);
  try {
    await body();
  } finally {
    await set(undefined);
  }
}

export async function applyFix({ document, selection }: vscode.TextEditor, title: RegExp) {
  const edit = await eventually(async () => {
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      "vscode.executeCodeActionProvider",
      document.uri,
      selection,
      "quickfix",
      20,
    );
    const found = actions.find((action) => title.test(action.title))?.edit;
    assert.ok(found, `${title} is not among: ${actions.map((action) => action.title).join("; ")}`);
    return found;
  });
  assert.ok(await vscode.workspace.applyEdit(edit));
}
