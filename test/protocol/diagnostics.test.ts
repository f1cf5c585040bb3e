import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LOSSY, SHORTEST } from "../support/cli";
import { eventually, FULL, range, startServer } from "../support/lspClient";

const STRICT = { rules: { "inexact-literal": "error" } };

describe("a client with no capabilities and no settings", () => {
  test("gets diagnostics pushed, is asked nothing, and sees the server exit cleanly", async () => {
    const server = await startServer();
    const file = await server.open("ruby", `x = ${LOSSY}\n`);
    await eventually(() => expect(file.pushes()).toHaveLength(1));
    expect(file.pushes()[0]).toMatchObject({
      version: 1,
      diagnostics: [
        {
          range: range(0, 4, 4 + LOSSY.length),
          severity: 2,
          code: "lossy-literal",
          source: "floatlens",
          message: expect.stringContaining(SHORTEST),
        },
      ],
    });
    expect(server.capabilities.diagnosticProvider).toBeUndefined();
    expect(server.received.map(({ method }) => method)).toEqual(["textDocument/publishDiagnostics"]);
    expect(await server.shutDown()).toBe(0);
  });

  test("gets an empty list when a file becomes clean, and when it closes", async () => {
    const file = await (await startServer()).open("javascript", "x = 1e999");
    await eventually(() => expect(file.pushedCodes()).toEqual(["out-of-range"]));
    await file.change(range(0, 8, 9), "");
    await eventually(() => expect(file.pushes().at(-1)).toMatchObject({ version: 2, diagnostics: [] }));
    await file.change(range(0, 8), "9");
    await eventually(() => expect(file.pushedCodes()).toEqual(["out-of-range"]));
    await file.close();
    await eventually(() => expect(file.pushedCodes()).toEqual([]));
  });

  test.each([[{ floatlens: STRICT }], [STRICT]])("may send the settings %j later", async (settings) => {
    const server = await startServer();
    const file = await server.open("ruby", "x = 0.1");
    await eventually(() => expect(file.pushedCodes()).toEqual([]));
    await server.notify("workspace/didChangeConfiguration", { settings });
    await eventually(() => expect(file.pushedCodes()).toEqual(["inexact-literal"]));
    await server.notify("workspace/didChangeConfiguration", { settings: null });
    await eventually(() => expect(file.pushedCodes()).toEqual([]));
  });
});

describe("a full client", () => {
  test("pulls, and is never pushed to", async () => {
    const server = await startServer(FULL);
    const file = await server.open("typescript", "const id: number = 9007199254740993;");
    expect(await file.pull()).toMatchObject([{ code: "unsafe-integer" }]);
    await file.close();
    expect(await file.pull()).toEqual([]);
    expect(server.capabilities.diagnosticProvider).toBeDefined();
    expect(file.pushes()).toEqual([]);
  });

  test("is asked for each document's settings, and to refresh when they change", async () => {
    const server = await startServer(FULL);
    const [strict, lax] = [await server.open("ruby", "x = 0.1"), await server.open("ruby", "x = 0.1")];
    expect(await strict.pull()).toEqual([]);
    server.editor.settingsFor = (uri) => (uri === strict.uri ? STRICT : null);
    await server.notify("workspace/didChangeConfiguration", { settings: null });
    await eventually(() => expect(server.sent("workspace/diagnostic/refresh")).toHaveLength(1));
    expect(await strict.pull()).toMatchObject([{ code: "inexact-literal", severity: 1 }]);
    expect(await lax.pull()).toEqual([]);
  });

  test.each([[null], [7], [{ rules: null }], [{ rules: { "lossy-literal": "loud" }, hover: [] }]])(
    "gets the defaults for the settings %j",
    async (settings) => {
      const server = await startServer(FULL);
      server.editor.settingsFor = () => settings;
      expect(await (await server.open("ruby", LOSSY)).pull()).toMatchObject([{ severity: 2 }]);
    },
  );

  test("keeps its initialization options through a change to null", async () => {
    const server = await startServer(FULL, STRICT);
    await server.notify("workspace/didChangeConfiguration", { settings: null });
    expect(await (await server.open("ruby", "0.1")).pull()).toMatchObject([{ code: "inexact-literal" }]);
  });

  test("gets none for another language, or for a copy from git", async () => {
    const server = await startServer(FULL);
    expect(await (await server.open("python", LOSSY)).pull()).toEqual([]);
    const copy = await server.open("ruby", LOSSY, "git:/a.rb?ref");
    expect(await copy.pull()).toEqual([]);
    expect(await copy.hover(0, 0)).not.toBeNull();
  });
});

describe("a client that can pull", () => {
  const textDocument = { diagnostic: {} };

  test("is pushed to where it offers no refresh, as Neovim 0.11 does", async () => {
    const server = await startServer({ textDocument });
    expect(server.capabilities.diagnosticProvider).toBeUndefined();
    const file = await server.open("ruby", "x = 0.1");
    await eventually(() => expect(file.pushedCodes()).toEqual([]));
    await server.notify("workspace/didChangeConfiguration", { settings: STRICT });
    await eventually(() => expect(file.pushedCodes()).toEqual(["inexact-literal"]));
  });

  test("is told to refresh where it spells that as Helix does", async () => {
    const workspace: object = { diagnostic: { refreshSupport: true } };
    const server = await startServer({ textDocument, workspace });
    const file = await server.open("ruby", "x = 0.1");
    await server.notify("workspace/didChangeConfiguration", { settings: STRICT });
    await eventually(() => expect(server.sent("workspace/diagnostic/refresh")).toHaveLength(1));
    expect(await file.pull()).toMatchObject([{ code: "inexact-literal" }]);
    expect(file.pushes()).toEqual([]);
  });
});

test("a finding links to its rule's page on disk, where the client shows links", async () => {
  const server = await startServer({
    textDocument: { publishDiagnostics: { codeDescriptionSupport: true } },
  });
  const [finding] = await (await server.open("ruby", "1e999")).pull();
  expect(readFileSync(new URL(finding!.codeDescription!.href), "utf8")).toMatch(/^# out-of-range\n/);
});

describe("positions", () => {
  test.each(["\n", "\r\n", "\r"])("count UTF-16 units, with lines that end in %j", async (end) => {
    const server = await startServer(FULL);
    for (const [language, comment] of [
      ["ruby", "#"],
      ["javascript", "//"],
    ] as const) {
      const file = await server.open(language, `${comment} é😀${end}${end}f("😀😀", 1e999)${end}`);
      expect(await file.pull()).toMatchObject([{ range: range(2, 10, 15) }]);
      expect((await file.hover(2, 11))?.range).toEqual(range(2, 10, 15));
    }
  });

  test("follow incremental edits", async () => {
    const file = await (await startServer(FULL)).open("javascript", "a = 1;\r\nb = 1e999;\r\n");
    expect(await file.pull()).toMatchObject([{ range: range(1, 4, 9) }]);
    await file.change(range(1, 0), "/*😀*/");
    await file.change(range(0, 0), "\r\n");
    expect(await file.pull()).toMatchObject([{ range: range(2, 10, 15) }]);
    await file.change(range(2, 4, 6), "");
    await file.change(range(3, 0), "*/");
    expect(await file.pull()).toEqual([]);
  });
});

describe.each(["ruby", "javascript"])("hostile sizes in %s", (language) => {
  test.each([
    ["a huge exponent", "1e999999999999", "out-of-range"],
    ["a million digits", `0.${"123456789".repeat(111_112)}`, "limit"],
  ])("%s answers at once", async (_, literal, code) => {
    const server = await startServer(FULL);
    await (await server.open(language, "0.1")).hover(0, 0);
    const started = performance.now();
    const file = await server.open(language, `x = ${literal}\n`);
    const [hover, diagnostics] = await Promise.all([
      file.hover(0, 5),
      file.pull(),
      file.actions(range(0, 5)),
    ]);
    expect(performance.now() - started).toBeLessThan(5_000);
    expect(diagnostics).toMatchObject([{ code }]);
    expect(hover!.contents.value.length).toBeLessThan(2_000);
  });
});

test("a file past the size limit gets a notice", async () => {
  const file = await (await startServer(FULL)).open("ruby", "\n".repeat(11 << 20));
  expect(await file.pull()).toMatchObject([{ code: "limit", message: expect.stringContaining("10 MB") }]);
});
