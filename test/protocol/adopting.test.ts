import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { type ClientCapabilities, type CodeAction, type Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CHECK_WORKSPACE,
  FIX_WORKSPACE,
  type FixWorkspaceResult,
  OPEN_SCRIPT,
  WHY,
  type WhyResult,
} from "../../shared/protocol";
import { floatlens, folderWith, LOSSY } from "../support/cli";
import { eventually, FULL, range, startServer } from "../support/lspClient";

const BASELINE = ".floatlens-baseline.json";
const cut = (name: string, how = "floor") =>
  `export const ${name}Cents = (text) => Math.${how}(parseFloat(text) * 100);\n`;
const EDITOR: ClientCapabilities = {
  textDocument: {
    ...FULL.textDocument,
    publishDiagnostics: { tagSupport: { valueSet: [1] } },
    codeAction: {
      ...FULL.textDocument!.codeAction,
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
  workspace: { ...FULL.workspace, workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
  experimental: { floatlensOpensScripts: true },
};

/** With `accepted`, those files' findings are in a baseline, with a note. */
async function workspaceWith(
  files: Record<string, string>,
  accepted?: Record<string, string>,
  capabilities = EDITOR,
) {
  const cwd = folderWith({ "package.json": "{}", ...accepted });
  const write = (path: string, text: string) => writeFileSync(join(cwd, path), text);
  if (accepted) {
    floatlens(["check", "--update-baseline"], { cwd });
    write(BASELINE, readFileSync(join(cwd, BASELINE), "utf8").replaceAll('"note": ""', '"note": "Known."'));
  }
  for (const [path, text] of Object.entries(files)) write(path, text);
  const uriOf = (path: string) => pathToFileURL(join(cwd, path)).href;
  const server = await startServer(capabilities, undefined, { rootUri: uriOf("") });
  const open = (path: string) =>
    server.open("javascript", readFileSync(join(cwd, path), "utf8"), uriOf(path));
  const changed = (path: string, type = 2) =>
    server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(path), type }] });
  return { cwd, server, uriOf, open, write, changed };
}

describe("the baseline", () => {
  const FADED = { severity: 4, tags: [1], message: expect.stringMatching(/ \(In the baseline: Known\.\)$/) };

  test("fades its findings, through edits and a renamed file, and leaves a new one a warning", async () => {
    const { cwd, open, changed } = await workspaceWith({}, { "a.js": cut("old") });
    const file = await open("a.js");
    await file.change(range(0, 0), cut("added"));
    expect(await file.pull()).toMatchObject([{ severity: 2 }, FADED]);
    await file.close();
    renameSync(join(cwd, "a.js"), join(cwd, "b.js"));
    await changed("a.js", 3);
    expect(await (await open("b.js")).pull()).toMatchObject([FADED]);
  });

  test("is left out of a workspace's count, which follows a change to it", async () => {
    const { server, uriOf, write, changed } = await workspaceWith(
      { "b.js": cut("added") },
      { "a.js": cut("old") },
    );
    expect(await server.request(CHECK_WORKSPACE, { audit: false })).toMatchObject({ files: 2, findings: 1 });
    const last = () =>
      server
        .sent<{ uri: string; diagnostics: Diagnostic[] }>("textDocument/publishDiagnostics")
        .findLast(({ uri }) => uri === uriOf("a.js"))?.diagnostics;
    await eventually(() => expect(last()).toMatchObject([FADED]));
    write(BASELINE, '{ "version": 1, "findings": [] }');
    await changed(BASELINE);
    await eventually(() => expect(last()).toMatchObject([{ severity: 2 }]));
  });

  test("that is broken gets an error, and hides nothing", async () => {
    const { open } = await workspaceWith({ [BASELINE]: "{" }, { "a.js": cut("old") });
    expect(await (await open("a.js")).pull()).toMatchObject([
      { severity: 1, message: expect.stringMatching(/baseline\.json:1:1: It is not valid JSON/) },
      { severity: 2 },
    ]);
  });

  test("keeps its findings from fix-on-save", async () => {
    const { open } = await workspaceWith({}, { "a.js": `x = ${LOSSY};` });
    expect(await (await open("a.js")).actions(range(0, 0), ["source.fixAll"])).toEqual([]);
  });
});

describe("fixing a rule in a file", () => {
  const text = (how?: string) => `${cut("a", how)}${cut("b", how)}x = ${LOSSY};\n`;
  const isWholeFile = ({ title }: CodeAction) => title === "Fix every float-truncation in this file";

  test("is worked out when it is chosen, and asks to be confirmed", async () => {
    const { server, open } = await workspaceWith({ "a.js": text() });
    const file = await open("a.js");
    const action = (await file.actions(range(0, 35))).find(isWholeFile)!;
    expect(action.edit).toBeUndefined();
    const { edit } = await server.request<CodeAction>("codeAction/resolve", action);
    expect(file.textAfter(edit!)).toBe(text("round"));
    expect(Object.values(edit!.changeAnnotations!)).toMatchObject([{ needsConfirmation: true }]);
    await file.change(range(0, 0), "\n");
    await expect(server.request("codeAction/resolve", action)).rejects.toThrow(/has changed/);
  });

  test("comes with its edit for a client that resolves none, and not for a single finding", async () => {
    const server = await startServer();
    const file = await server.open("javascript", text());
    expect(file.textAfter((await file.actions(range(0, 35))).find(isWholeFile)!.edit!)).toBe(text("round"));
    expect(
      (await (await server.open("javascript", cut("a"))).actions(range(0, 35))).filter(isWholeFile),
    ).toEqual([]);
  });
});

test("fixing the workspace takes unsaved text, and the baseline's findings only on request", async () => {
  const files = { "b.js": cut("b"), "c.js": `x = ${LOSSY};` };
  const { cwd, server, open } = await workspaceWith(files, { "a.js": cut("a") });
  await (await open("b.js")).change(range(0, 0), cut("unsaved"));
  async function fixed(withBaseline: boolean) {
    const result = await server.request<FixWorkspaceResult>(FIX_WORKSPACE, {
      rule: "float-truncation",
      withBaseline,
    });
    const texts = result!.files.map(({ text, edits }) =>
      TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits),
    );
    return [result!.inBaseline, ...texts];
  }
  const both = cut("unsaved", "round") + cut("b", "round");
  expect(await fixed(false)).toEqual([1, both]);
  expect(await fixed(true)).toEqual([0, cut("a", "round"), both]);
  expect(readFileSync(join(cwd, "b.js"), "utf8")).toBe(files["b.js"]);
});

test.each([
  ["as a new document", EDITOR, OPEN_SCRIPT],
  ["as a file", { ...FULL, window: { showDocument: { support: true } } }, "window/showDocument"],
])("a code action opens the script of `floatlens repro` %s", async (_, capabilities, method) => {
  const source = "export function f() {\n  return Math.floor(19.99 * 100);\n}\n";
  const { cwd, server, open } = await workspaceWith({ "a.js": source }, undefined, capabilities);
  const file = await open("a.js");
  await file.pull();
  await file.change(range(3, 0), "function g() {}");
  const { command } = (await file.actions(range(1, 12))).find(({ title }) => title.includes("script"))!;
  expect(server.capabilities.executeCommandProvider!.commands).toContain(command!.command);
  await server.request("workspace/executeCommand", command!);
  await eventually(() => expect(server.sent(method)).toHaveLength(1));
  const [{ text, uri }] = server.sent<{ text?: string; uri: string }>(method) as [
    { text?: string; uri: string },
  ];
  expect(text ?? readFileSync(fileURLToPath(uri), "utf8")).toBe(
    floatlens(["repro", "a.js:2"], { cwd }).stdout,
  );
});

test("Why gives the command line's answer, with places in other files and the baseline's note", async () => {
  const use = 'import { PRICE } from "./price.js";\nexport const cents = Math.floor(PRICE * 100);\n';
  const { cwd, server, open, uriOf } = await workspaceWith(
    {},
    { "a.js": use, "price.js": "export const PRICE = 19.99;" },
  );
  const { uri } = await open("a.js");
  const why = await server.request<WhyResult>(WHY, { uri, position: { line: 1, character: 0 } });
  const printed: WhyResult = JSON.parse(floatlens(["why", "--format", "json", "a.js:2"], { cwd }).stdout);
  const words = (answer: WhyResult) =>
    JSON.stringify(answer, (key, value) => (key === "place" ? undefined : value));
  expect(words(why)).toBe(words(printed));
  expect(words(why)).toMatch(/Reported by float-truncation.*in the baseline.*Known\..*1998/);
  expect(JSON.stringify(why)).toContain(uriOf("price.js"));
  expect(
    await server.request(WHY, { uri: uriOf("closed.js"), position: { line: 0, character: 0 } }),
  ).toBeNull();
});
