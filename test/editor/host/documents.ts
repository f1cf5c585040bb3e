import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as vscode from "vscode";
import { eventually } from "../support/patience";
import { expectProblems, folder, test } from "./support";

const TENTH = (0.1).toFixed(55);

function show(name: string, text: string) {
  mkdirSync(join(folder, name, ".."), { recursive: true });
  writeFileSync(join(folder, name), text);
  return vscode.window.showTextDocument(vscode.Uri.file(join(folder, name)));
}

function expectHoverOnTenth(document: vscode.TextDocument) {
  const position = document.positionAt(document.getText().indexOf("0.1"));
  return eventually(async () => {
    const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
      "vscode.executeHoverProvider",
      document.uri,
      position,
    );
    assert.ok(hovers.some(({ contents }) => (contents[0] as vscode.MarkdownString).value.includes(TENTH)));
  });
}

for (const [name, text] of Object.entries({
  "page.html": "<p>9e999</p><script>f(0.1, 1e999)</script>",
  "page.html.erb": "<p>9e999</p>\n9e999 <%= f(0.1, 1e999) %>",
})) {
  test(`${name}: only the embedded code is read`, async () => {
    const { document } = await show(name, text);
    await expectProblems(document, ["out-of-range Warning 1e999"]);
    await expectHoverOnTenth(document);
  });
}

test("a notebook cell has hovers", async () => {
  const cell = new vscode.NotebookCellData(vscode.NotebookCellKind.Code, "x = 0.1", "typescript");
  const type = "jupyter-notebook";
  const notebook = await vscode.workspace.openNotebookDocument(type, new vscode.NotebookData([cell]));
  await expectHoverOnTenth(notebook.cellAt(0).document);
});

test("a new .floatlens.json applies without a restart", async () => {
  const { document } = await show("governed/a.rb", "[0.5, 1e999]");
  await expectProblems(document, ["out-of-range Warning 1e999"]);
  writeFileSync(join(folder, "governed/.floatlens.json"), '{ "rules": { "out-of-range": "error" } }');
  await expectProblems(document, ["out-of-range Error 1e999"]);
});

test(".floatlens.json takes comments, and completes from its schema", async () => {
  const { document } = await show("completed/.floatlens.json", '// Why.\n{ "rules": {  } }');
  assert.equal(document.languageId, "jsonc");
  await eventually(async () => {
    const { items } = await vscode.commands.executeCommand<vscode.CompletionList>(
      "vscode.executeCompletionItemProvider",
      document.uri,
      new vscode.Position(1, 13),
    );
    assert.ok(items.some(({ label }) => label === "inexact-literal"));
  });
});
