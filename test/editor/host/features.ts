import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as vscode from "vscode";
import { eventually } from "../support/patience";
import {
  applyFix,
  expectProblems,
  hoverParts,
  hoverText,
  open,
  problems,
  test,
  withSetting,
} from "./support";

const TENTH = (0.1).toFixed(55);
const LOSSY = "0.12345678901234567890123";

for (const language of ["ruby", "javascript", "javascriptreact", "typescript", "typescriptreact"]) {
  test(`${language}: the hover shows every stored digit`, async () => {
    const editor = await open(language, 'pair = ["😀", 0.‸1]');
    await eventually(async () => assert.ok((await hoverText(editor)).includes(TENTH)));
  });
}

for (const language of ["ruby", "typescript"]) {
  test(`${language}: a warning comes and goes with typing`, async () => {
    const editor = await open(language, "rate = 0.1‸\n");
    await editor.edit((edit) => edit.insert(editor.selection.active, LOSSY.slice(3)));
    await expectProblems(editor.document, [`lossy-literal Warning ${LOSSY}`]);
    await editor.edit((edit) => edit.delete(new vscode.Range(0, 10, 0, 99)));
    await expectProblems(editor.document, []);
  });

  test(`${language}: a level applies without a restart`, async () => {
    const { document } = await open(language, `rate = ${LOSSY}\n`);
    await expectProblems(document, [`lossy-literal Warning ${LOSSY}`]);
    await withSetting("rules.lossy-literal", "error", () =>
      expectProblems(document, [`lossy-literal Error ${LOSSY}`]),
    );
    await withSetting("rules.lossy-literal", "off", () => expectProblems(document, []));
  });
}

test("an untitled document has warnings", async () => {
  const editor = await vscode.window.showTextDocument(vscode.Uri.parse("untitled:draft.rb"));
  assert.ok(await editor.edit((edit) => edit.insert(editor.selection.active, `rate = ${LOSSY}`)));
  await expectProblems(editor.document, [`lossy-literal Warning ${LOSSY}`]);
});

test("inlay hints follow their setting", async () => {
  const { document } = await open("ruby", "a = 0.1 + 0.2\nb = 0.5 + 0.25\n");
  const expectHints = (expected: string[]) =>
    eventually(async () => {
      const hints = await vscode.commands.executeCommand<vscode.InlayHint[]>(
        "vscode.executeInlayHintProvider",
        document.uri,
        new vscode.Range(0, 0, 2, 0),
      );
      assert.deepEqual(
        hints.map(({ label }) => label),
        expected,
      );
    });
  await expectHints([`= ${0.1 + 0.2}`]);
  await withSetting("inlayHints", "all", () => expectHints([`= ${0.1 + 0.2}`, "= 0.75"]));
  await withSetting("inlayHints", "off", () => expectHints([]));
});

test("only the links are trusted, and only to copy and to inspect", async () => {
  const editor = await open("ruby", "rate = 0.‸1");
  const trusted = (await hoverParts(editor)).filter(({ isTrusted }) => isTrusted);
  assert.deepEqual(
    trusted.map(({ isTrusted }) => isTrusted),
    [{ enabledCommands: ["floatlens.copy", "floatlens.inspectNumber"] }],
  );
  assert.match(trusted[0].value, /^\[Copy exact value\]\(command:floatlens\.copy\?/);
});

test("a setting turns integer hovers off", async () => {
  const editor = await open("ruby", "mask = 2‸55");
  await eventually(async () => assert.match(await hoverText(editor), /0xff/i));
  await withSetting("hover.integers", false, () =>
    eventually(async () => assert.equal(await hoverText(editor), "")),
  );
});

test("ruby: the quick fix writes a BigDecimal and its require", async () => {
  const editor = await open("ruby", `rate = ‸${LOSSY}\n`);
  await applyFix(editor, /BigDecimal/);
  assert.match(
    editor.document.getText(),
    new RegExp(`^require "bigdecimal"\\s+rate = BigDecimal\\("${LOSSY}"\\)`),
  );
});

test("typescript: the quick fix writes a Decimal and its import", async () => {
  const editor = await open("typescript", `export const rate = ‸${LOSSY};\n`);
  await applyFix(editor, /Decimal/);
  assert.match(
    editor.document.getText(),
    new RegExp(`^import .*"decimal.js";\\s+export const rate = new Decimal\\("${LOSSY}"\\);`),
  );
});

test("a git: copy has hovers but no warnings", async () => {
  const provideTextDocumentContent = () => `rate = ${LOSSY}\n`;
  const show = async (scheme: string) => {
    const provider = vscode.workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent,
    });
    const selection = new vscode.Range(0, 9, 0, 9);
    const editor = await vscode.window.showTextDocument(vscode.Uri.parse(`${scheme}:/old.rb`), {
      selection,
      preview: false,
    });
    provider.dispose();
    return editor;
  };
  const copy = await show("git");
  await eventually(async () => assert.match(await hoverText(copy), /Copy exact value/));
  // Once a document opened later has its warning, the copy would have had its own.
  await expectProblems((await show("other")).document, [`lossy-literal Warning ${LOSSY}`]);
  assert.deepEqual(problems(copy.document), []);
});

if (process.platform !== "win32") {
  test("a server that dies is started again", async () => {
    const pattern = "dist/server\\.js --node-ipc";
    const serverId = () => Number(execFileSync("pgrep", ["-P", String(process.pid), "-f", pattern]));
    const editor = await open("ruby", "rate = 0.‸1");
    const first = serverId();
    process.kill(first, "SIGKILL");
    await eventually(async () => {
      assert.notEqual(serverId(), first);
      assert.ok((await hoverText(editor)).includes(TENTH));
    });
    await expectProblems((await open("ruby", `rate = ${LOSSY}`)).document, [
      `lossy-literal Warning ${LOSSY}`,
    ]);
  });
}
