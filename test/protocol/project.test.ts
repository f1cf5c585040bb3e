import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { type Diagnostic, FileChangeType } from "vscode-languageserver";
import { CHECK_SOURCE, LIST_FOLDER, LIST_SOURCES } from "../../shared/protocol";
import { sampleFile } from "../bench/samples";
import { GUESS, LABEL, ORDER, ratesWith, schemaWith, SHOP } from "../project/shop";
import { checkJson, folderWith } from "../support/cli";
import { git } from "../support/git";
import { eventually, FULL, range, startServer } from "../support/lspClient";
import { runInRuby } from "../support/ruby";

const { Changed, Created, Deleted } = FileChangeType;

async function openShop(files: Record<string, string> = {}) {
  const root = folderWith({ ...SHOP, ...files });
  const server = await startServer({
    workspace: { didChangeWatchedFiles: FULL.workspace!.didChangeWatchedFiles },
    textDocument: { publishDiagnostics: { relatedInformation: true } },
  });
  const uriOf = (path: string) => pathToFileURL(join(root, path)).href;
  return { root, server, uriOf };
}

test("an unsaved edit of the schema renews a file that rests on it, and so does dropping the edit", async () => {
  const { root, server, uriOf } = await openShop();
  const order = await server.open("ruby", ORDER, uriOf("app/models/order.rb"));
  await eventually(() => expect(order.pushedCodes()).toEqual(["float-truncation"]));
  const [{ message, relatedInformation }] = order.pushes().at(-1)!.diagnostics as [Diagnostic];
  expect(message).toBe(checkJson(root, "app").problems[0]!.message);
  expect(relatedInformation![0]!.location).toEqual({ uri: uriOf("db/schema.rb"), range: range(2, 4, 21) });
  const schema = await server.open("ruby", schemaWith("float"), uriOf("db/schema.rb"));
  await schema.change(range(2, 6, 11), "decimal");
  // This checks the file anew, but sends no diagnostics.
  await order.actions(range(2, 6));
  await eventually(() => expect(order.pushedCodes()).toEqual([]));
  await schema.close();
  await eventually(() => expect(order.pushedCodes()).toEqual(["float-truncation"]));
});

test("an imported file that is changed, removed or added on disk renews its importer", async () => {
  const { root, server, uriOf } = await openShop();
  const label = await server.open("typescript", LABEL, uriOf("src/label.ts"));
  await eventually(() => expect(label.pushedCodes()).toEqual(["float-truncation"]));
  for (const [levy, type, codes] of [
    ["0.25", 2, []],
    ["0.57", 2, ["float-truncation"]],
    [undefined, 3, []],
    ["0.29", 1, ["float-truncation"]],
  ] as const) {
    if (levy) writeFileSync(join(root, "src/rates.ts"), ratesWith(levy));
    else rmSync(join(root, "src/rates.ts"));
    await server.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: uriOf("src/rates.ts"), type }],
    });
    await eventually(() => expect(label.pushedCodes()).toEqual(codes));
  }
});

describe("a watcher's event for a folder alone", () => {
  const IMPORTER = LABEL.replace("./rates", "./tax/2026/rates");
  const digitsOf = (levy: number) => levy.toFixed(54).replace(/0+$/, "");

  async function openImporter() {
    const { root, server, uriOf } = await openShop({
      "src/tax/2026/rates.ts": ratesWith("0.29"),
      "next/2026/rates.ts": ratesWith("0.57"),
    });
    const label = await server.open("typescript", IMPORTER, uriOf("src/label.ts"));
    const expectLevy = (levy: number | undefined) =>
      eventually(async () => {
        const messages = label
          .pushes()
          .at(-1)
          ?.diagnostics.map(({ message }) => message);
        expect(messages).toEqual(levy ? [expect.stringContaining(String(levy * 100))] : []);
        const hover = await label.hover(1, 35);
        expect(hover?.contents.value).toEqual(levy && expect.stringContaining(digitsOf(levy)));
      });
    await expectLevy(0.29);
    const report = (...events: [path: string, type: FileChangeType][]) =>
      server.notify("workspace/didChangeWatchedFiles", {
        changes: events.map(([path, type]) => ({ uri: uriOf(path), type })),
      });
    const move = (from: string, to: string) => renameSync(join(root, from), join(root, to));
    return { root, expectLevy, report, move };
  }

  test("renews hovers and warnings when it is deleted, and when another is created in its place", async () => {
    const { root, expectLevy, report, move } = await openImporter();
    rmSync(join(root, "src/tax"), { recursive: true });
    await report(["src/tax", Deleted]);
    await expectLevy(undefined);
    move("next", "src/tax");
    await report(["src/tax", Created]);
    await expectLevy(0.57);
  });

  test.each([
    ["renamed", "src/tax", Created],
    ["changed", "src/tax", Changed],
    ["spelled with a last slash", "src/tax/", Changed],
    ["the project's own", ".", Changed],
    ["above the project", "..", Created],
  ])("renews them when the folder is %s", async (_, path, type) => {
    const { expectLevy, report, move } = await openImporter();
    move("src/tax", "old");
    move("next", "src/tax");
    await report(["old", Created], ["next", Deleted], [path, type]);
    await expectLevy(0.57);
  });

  test("renews a column's type", async () => {
    const { root, server, uriOf } = await openShop();
    const order = await server.open("ruby", ORDER, uriOf("app/models/order.rb"));
    await eventually(() => expect(order.pushedCodes()).toEqual(["float-truncation"]));
    writeFileSync(join(root, "db/schema.rb"), schemaWith("decimal"));
    await server.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: uriOf("db"), type: Created }],
    });
    await eventually(() => expect(order.pushedCodes()).toEqual([]));
  });
});

test("a client that gives only rootUri has that folder for its project", async () => {
  const root = folderWith({ "src/rates.ts": ratesWith("0.29") });
  const codesWith = async (rootUri: string | null) => {
    const server = await startServer({}, undefined, { rootUri });
    const label = await server.open("typescript", LABEL, pathToFileURL(join(root, "src/label.ts")).href);
    return (await label.pull()).map(({ code }) => code);
  };
  expect(await codesWith(null)).toEqual([]);
  expect(await codesWith(pathToFileURL(root).href)).toEqual(["float-truncation"]);
});

test("a constant of another file gets the full hover, and its place", async () => {
  const { server, uriOf } = await openShop();
  const label = await server.open("typescript", LABEL, uriOf("src/label.ts"));
  const { value } = (await label.hover(1, 35))!.contents;
  expect(value).toContain((0.29).toFixed(54));
  expect(value).toContain("Defined on line 2 of src/rates.ts.");
});

test("the pinned Ruby settles a result on which versions disagree", async () => {
  const source = '"1.e2".to_f';
  const [inRuby, version] = await runInRuby("3.3", [source, "RUBY_VERSION"]);
  const hoverUnder = async (files: Record<string, string>) => {
    const { server, uriOf } = await openShop(files);
    return (await (await server.open("ruby", source, uriOf("a.rb"))).hover(0, 8))!.contents.value;
  };
  expect(await hoverUnder({})).toMatch(/^Unknown/);
  expect(await hoverUnder({ ".ruby-version": JSON.parse(version!) })).toContain(` is ${inRuby} `);
});

test("a broken schema is told of once", async () => {
  const { server, uriOf } = await openShop({ "db/schema.rb": "end" });
  for (const name of ["order", "copy"]) {
    const document = await server.open("ruby", ORDER, uriOf(`app/models/${name}.rb`));
    await eventually(() => expect(document.pushedCodes()).toEqual([]));
  }
  expect(server.sent("window/showMessage")).toMatchObject([
    { message: expect.stringContaining("db/schema.rb: This schema is not used.") },
  ]);
});

test("files that are not open get the findings of the command line", async () => {
  const { root, server, uriOf } = await openShop({
    ".gitignore": "tmp/\n",
    "tmp/a.ts": LABEL,
    "node_modules/a/a.ts": LABEL,
    "vendor/a.rb": "1e991",
    "app/controllers/vendor/a.rb": "1e992",
    "bin/tally": "#!/usr/bin/env ruby\n1e993",
    "._a.rb": "1e994",
    "tmp/tracked.rb": "1e995",
    "mine.rb": "1e996",
  });
  git(root, "init");
  git(root, "add", "--force", "tmp/tracked.rb");
  writeFileSync(join(root, ".git/info/exclude"), "mine.rb");
  const uris = await server.request<string[]>(LIST_SOURCES, { folder: uriOf("") });
  const found = await Promise.all(
    uris.sort().map((uri) => server.request<Diagnostic[]>(CHECK_SOURCE, { uri, audit: false })),
  );
  expect(uris).toHaveLength(8);
  expect(found.flat().map(({ message }) => message)).toEqual(
    checkJson(root).problems.map(({ message }) => message),
  );
});

test("an audit of a file that is not open adds the guesses", async () => {
  const { server, uriOf } = await openShop({ "src/paid.js": GUESS });
  const check = (audit: boolean) => server.request(CHECK_SOURCE, { uri: uriOf("src/paid.js"), audit });
  expect(await check(false)).toEqual([]);
  expect(await check(true)).toMatchObject([{ code: "float-equality" }]);
});

test("a hover is answered while a long file that is not open is being checked", async () => {
  const { root, server, uriOf } = await openShop({ "long.js": sampleFile("javascript", 2_000) });
  const document = await server.open("javascript", "0.1");
  let isChecked = false;
  const checked = server
    .request<Diagnostic[]>(CHECK_SOURCE, { uri: uriOf("long.js"), audit: false })
    .finally(() => (isChecked = true));
  let longestWait = 0;
  const began = performance.now();
  while (!isChecked) {
    const asked = performance.now();
    expect(await document.hover(0, 1)).toBeTruthy();
    longestWait = Math.max(longestWait, performance.now() - asked);
    await setTimeout(50);
  }
  expect(longestWait).toBeLessThan((performance.now() - began) / 2);
  expect((await checked).map(({ message }) => message)).toEqual(
    checkJson(root, "long.js").problems.map(({ message }) => message),
  );
});

test("each of two open projects goes by its own schema", async () => {
  const { server, uriOf } = await openShop();
  const other = folderWith({ ...SHOP, "db/schema.rb": schemaWith("decimal") });
  const floating = await server.open("ruby", ORDER, uriOf("app/models/order.rb"));
  const exact = await server.open("ruby", ORDER, pathToFileURL(join(other, "app/models/order.rb")).href);
  await eventually(() =>
    expect([floating.pushedCodes(), exact.pushedCodes()]).toEqual([["float-truncation"], []]),
  );
});

test("a hover on a literal does not wait for a project that never loads", async () => {
  const server = await startServer({ experimental: { floatlensReadText: true } });
  server.editor.neverAnswers = LIST_FOLDER;
  const document = await server.open("ruby", "0.5 * LEVY\n", "virtual:/shop/a.rb");
  await eventually(() => expect(server.sent(LIST_FOLDER)).not.toEqual([]));
  expect((await document.hover(0, 1))!.contents.value).toContain("1/2");
  expect(document.pushes()).toEqual([]);
});
