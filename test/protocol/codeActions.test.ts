import { describe, expect, test } from "vitest";
import { Command, type WorkspaceEdit } from "vscode-languageserver";
import { LOSSY, SHORTEST } from "../support/cli";
import { eventually, FULL, range, startServer } from "../support/lspClient";

const CONVERTED = 'require "bigdecimal"\r\n\r\nf("😀", BigDecimal("0.1"))\r\n';

async function bigDecimalFix(capabilities = {}) {
  const server = await startServer(capabilities);
  const file = await server.open("ruby", 'f("😀", 0.1)\r\n');
  const action = (await file.actions(range(0, 9))).find(({ title }) => title.includes("BigDecimal"))!;
  return { server, file, action };
}

describe("a client without code action literals", () => {
  test("gets commands that the server offers and carries out", async () => {
    const { server, file, action } = await bigDecimalFix();
    expect(Command.is(action)).toBe(true);
    expect(server.capabilities.codeActionProvider).toBe(true);
    expect(server.capabilities.executeCommandProvider?.commands).toContain(action.command);
    await server.request("workspace/executeCommand", action);
    await eventually(() => expect(server.sent("workspace/applyEdit")).toHaveLength(1));
    expect(file.textAfter(server.sent<{ edit: WorkspaceEdit }>("workspace/applyEdit")[0]!.edit)).toBe(
      CONVERTED,
    );
  });

  test("can simply read the edit", async () => {
    const { file, action } = await bigDecimalFix();
    expect(Object.keys(action.edit!)).toEqual(["changes"]);
    expect(file.textAfter(action.edit!)).toBe(CONVERTED);
  });

  test("is refused a stale or malformed command", async () => {
    const { server, file, action } = await bigDecimalFix();
    await file.change(range(0, 0), "\n");
    await expect(server.request("workspace/executeCommand", action)).rejects.toThrow(/has changed/);
    await expect(server.request("workspace/executeCommand", { command: action.command })).rejects.toThrow(
      /not one/,
    );
    expect(server.sent("workspace/applyEdit")).toEqual([]);
  });
});

describe("a full client", () => {
  test("gets a quick fix whose edit names the document's version", async () => {
    const { server, file, action } = await bigDecimalFix(FULL);
    expect(action).toMatchObject({
      kind: "quickfix",
      edit: { documentChanges: [{ textDocument: { version: 1 } }] },
    });
    expect(action.command).toBeUndefined();
    expect(server.capabilities.executeCommandProvider).toBeUndefined();
    expect(file.textAfter(action.edit!)).toBe(CONVERTED);
    await file.change(range(1, 0), "x");
    expect((await file.actions(range(0, 9)))[0]!.edit).toMatchObject({
      documentChanges: [{ textDocument: { uri: file.uri, version: 2 } }],
    });
  });

  test("gets the fixes of a finding that it did not mention, one of them preferred", async () => {
    const file = await (await startServer(FULL)).open("ruby", LOSSY);
    const preferred = (await file.actions(range(0, 1))).filter(({ isPreferred }) => isPreferred);
    expect(preferred).toMatchObject([{ diagnostics: await file.pull() }]);
  });

  test("is told why an edit is not on offer, only if it can show that", async () => {
    const actionsFor = async (disabledSupport: boolean) => {
      const codeAction = { ...FULL.textDocument!.codeAction, disabledSupport };
      const server = await startServer({ ...FULL, textDocument: { ...FULL.textDocument, codeAction } });
      return (await server.open("ruby", "0.1.next_float")).actions(range(0, 1));
    };
    const [first] = await actionsFor(true);
    expect(first).toMatchObject({
      title: "Convert to BigDecimal",
      disabled: { reason: expect.stringContaining("next_float") },
    });
    expect(first!.edit).toBeUndefined();
    expect(await actionsFor(false)).toEqual([]);
  });

  test("gets only the kinds that it asks for", async () => {
    const file = await (await startServer(FULL)).open("ruby", LOSSY);
    const kinds = async (only?: string[]) => [
      ...new Set((await file.actions(range(0, 1), only)).map(({ kind }) => kind)),
    ];
    expect(await kinds()).toEqual(["quickfix"]);
    expect(await kinds(["quickfix"])).toEqual(["quickfix"]);
    for (const kind of ["source", "source.fixAll", "source.fixAll.floatlens"])
      expect(await kinds([kind])).toEqual(["source.fixAll.floatlens"]);
    expect(await kinds(["refactor", "source.fix", "source.fixAll.eslint", "quick"])).toEqual([]);
  });

  test("fixes all that is safe, and nothing else", async () => {
    const text = (literal: string) => `a = ${literal};\nb = 9007199254740993 + 1e999;\nc = -${literal};\n`;
    const server = await startServer(FULL);
    const file = await server.open("javascript", text(LOSSY));
    const [fixAll] = await file.actions(range(1, 0), ["source.fixAll"]);
    expect(file.textAfter(fixAll!.edit!)).toBe(text(SHORTEST));
    expect(await (await server.open("javascript", text(SHORTEST))).actions(range(0, 0), ["source"])).toEqual(
      [],
    );
  });
});
