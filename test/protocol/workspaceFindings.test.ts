import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import {
  CancellationToken,
  CancellationTokenSource,
  type ClientCapabilities,
  FileChangeType,
  ProgressType,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import {
  CHECK_WORKSPACE,
  type CheckProgress,
  type CheckWorkspaceResult,
  CLEAR_WORKSPACE,
  LIST_FOLDER,
  LISTING_CHANGED,
  READ_TEXT,
  type ReadTextParams,
  SHOWN_DOCUMENTS,
} from "../../shared/protocol";
import { sampleFile } from "../bench/samples";
import { GUESS, LABEL, ORDER, ratesWith, schemaWith, SHOP } from "../project/shop";
import { checkJson, folderWith } from "../support/cli";
import { git } from "../support/git";
import { eventually, FULL, range, startServer } from "../support/lspClient";

const { Changed, Created, Deleted } = FileChangeType;
const PUSHED_TO: ClientCapabilities = {
  textDocument: { ...FULL.textDocument, diagnostic: undefined },
  workspace: { ...FULL.workspace, workspaceFolders: true },
};
/** With it, a project reaches above a workspace folder. */
const REPOSITORY = { ".git/HEAD": "" };
const HUGE = "x = 1e999\n";
const IN_ORDER = "app/models/order.rb float-truncation";
const IN_SCHEMA = "db/schema.rb float-column";
const IN_LABEL = "src/label.ts float-truncation";
const IN_SHOP = [IN_ORDER, IN_SCHEMA, IN_LABEL];
const GUESSED = "src/paid.js float-equality";

interface Options {
  files?: Record<string, string>;
  folders?: string[];
  capabilities?: ClientCapabilities;
}

/** A server on the shop, and a client that keeps the last push for each URI, as an editor's list does. */
async function openShop({ files, folders = [""], capabilities = PUSHED_TO }: Options = {}) {
  const root = folderWith({ ...SHOP, "src/paid.js": GUESS, ...files });
  const uriOf = (path: string) => pathToFileURL(join(root, path)).href;
  const folderAt = (name: string) => ({ name, uri: uriOf(name) });
  const server = await startServer(capabilities, undefined, { workspaceFolders: folders.map(folderAt) });
  const pushes = () => server.sent<PublishDiagnosticsParams>("textDocument/publishDiagnostics");
  const diagnostics = () =>
    [...new Map(pushes().map((push) => [push.uri, push])).values()].flatMap(({ uri, diagnostics }) =>
      diagnostics.map((diagnostic) => ({ ...diagnostic, path: relative(root, fileURLToPath(uri)) })),
    );
  const entries = () =>
    diagnostics()
      .map(({ path, code }) => `${path} ${code}`)
      .sort();
  const report = (path: string, type: FileChangeType) =>
    server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(path), type }] });
  return {
    root,
    server,
    uriOf,
    pushes,
    diagnostics,
    entries,
    report,
    expectEntries: (...expected: string[]) => eventually(() => expect(entries()).toEqual(expected.sort())),
    check: (audit = false, token = CancellationToken.None) =>
      server.connection.sendRequest<CheckWorkspaceResult>(
        CHECK_WORKSPACE,
        { audit, progressToken: "p" },
        token,
      ),
    write(path: string, text: string, type: FileChangeType = Changed) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
      return report(path, type);
    },
    remove(path: string) {
      rmSync(join(root, path), { recursive: true });
      return report(path, Deleted);
    },
    async rename(from: string, to: string) {
      renameSync(join(root, from), join(root, to));
      await report(from, Deleted);
      await report(to, Created);
    },
    changeFolders: (added: string[], removed: string[]) =>
      server.notify("workspace/didChangeWorkspaceFolders", {
        event: { added: added.map(folderAt), removed: removed.map(folderAt) },
      }),
  };
}

async function checkedShop(options?: Options) {
  const shop = await openShop(options);
  await shop.check();
  return shop;
}

test("a check has published the command line's findings by the time it answers", async () => {
  const shop = await openShop({ files: { "node_modules/a/a.js": HUGE, "a.min.js": HUGE } });
  expect(await shop.check()).toEqual({ files: 6, findings: 3, wasStopped: false });
  expect(shop.entries()).toEqual(IN_SHOP);
  expect(shop.diagnostics().map(({ message }) => message)).toEqual(
    checkJson(shop.root).problems.map(({ message }) => message),
  );
});

describe("the entries follow", () => {
  test("a column's type, on disk and unsaved", async () => {
    const shop = await checkedShop();
    await shop.write("db/schema.rb", schemaWith("decimal"));
    await shop.expectEntries(IN_LABEL);
    const schema = await shop.server.open("ruby", schemaWith("decimal"), shop.uriOf("db/schema.rb"));
    await schema.change(range(2, 6, 13), "float");
    await shop.expectEntries(...IN_SHOP);
    await schema.close();
    await shop.expectEntries(IN_LABEL);
  });

  test("the line of a column that a trail shows", async () => {
    const shop = await checkedShop();
    const lineInTrail = () => shop.diagnostics()[0]?.relatedInformation?.[0]?.location.range.start.line;
    expect(lineInTrail()).toBe(2);
    await shop.write("db/schema.rb", `\n\n${schemaWith("float")}`);
    await eventually(() => expect(lineInTrail()).toBe(4));
  });

  test("an imported constant, and no file that does not rest on it is checked again", async () => {
    const shop = await checkedShop();
    const before = shop.pushes().length;
    await shop.write("src/rates.ts", ratesWith("0.25"));
    await shop.expectEntries(IN_ORDER, IN_SCHEMA);
    await shop.write("src/rates.ts", ratesWith("0.57"));
    await shop.expectEntries(...IN_SHOP);
    expect(
      new Set(
        shop
          .pushes()
          .slice(before)
          .map(({ uri }) => uri),
      ),
    ).toEqual(new Set([shop.uriOf("src/label.ts")]));
  });

  test("a file that is created, changed, renamed and deleted", async () => {
    const shop = await checkedShop();
    await shop.write("lib/a.rb", HUGE, Created);
    await shop.expectEntries(...IN_SHOP, "lib/a.rb out-of-range");
    await shop.write("lib/a.rb", "x = 3.14159265358979323846\n");
    await shop.expectEntries(...IN_SHOP, "lib/a.rb lossy-literal");
    await shop.rename("lib/a.rb", "lib/b (1).rb");
    await shop.expectEntries(...IN_SHOP, "lib/b (1).rb lossy-literal");
    await shop.remove("lib/b (1).rb");
    await shop.expectEntries(...IN_SHOP);
  });

  test("a folder that is renamed, rewritten and deleted, with no event for its files", async () => {
    const shop = await checkedShop();
    await shop.rename("src", "web");
    await shop.expectEntries(IN_ORDER, IN_SCHEMA, "web/label.ts float-truncation");
    writeFileSync(join(shop.root, "web/label.ts"), HUGE);
    await shop.report("web", Changed);
    await shop.expectEntries(IN_ORDER, IN_SCHEMA, "web/label.ts out-of-range");
    await shop.remove("web");
    await shop.expectEntries(IN_ORDER, IN_SCHEMA);
  });

  test("a script's first line", async () => {
    const shop = await checkedShop({ files: { "bin/tally": HUGE } });
    await shop.write("bin/tally", `#!/usr/bin/env ruby\n${HUGE}`);
    await shop.expectEntries(...IN_SHOP, "bin/tally out-of-range");
  });

  test("the settings of each workspace folder", async () => {
    const shop = await checkedShop({ files: REPOSITORY, folders: ["app", "src"] });
    shop.server.editor.settingsFor = (uri) =>
      uri.startsWith(shop.uriOf("src")) ? { rules: { "float-truncation": "off" } } : null;
    await shop.server.notify("workspace/didChangeConfiguration", { settings: null });
    await shop.expectEntries(IN_ORDER);
  });

  test(".floatlens.json", async () => {
    const shop = await checkedShop();
    const configure = (config: object, type?: FileChangeType) =>
      shop.write(".floatlens.json", JSON.stringify(config), type);
    await configure({ rules: { "float-truncation": "off" } }, Created);
    await shop.expectEntries(IN_SCHEMA);
    await configure({ ignore: ["db/**"], audit: true });
    await shop.expectEntries(IN_ORDER, IN_LABEL, GUESSED);
    await shop.remove(".floatlens.json");
    await shop.expectEntries(...IN_SHOP);
  });

  test("a .floatlens.json above the workspace, which no watcher sees", async () => {
    const shop = await checkedShop({ folders: ["src"] });
    expect(shop.entries()).toEqual([IN_LABEL]);
    writeFileSync(join(shop.root, ".floatlens.json"), JSON.stringify({ audit: true }));
    await shop.expectEntries(IN_LABEL, GUESSED);
  });

  test(".gitignore", async () => {
    const shop = await openShop({ files: { ".gitignore": "app/\n" } });
    git(shop.root, "init");
    await shop.check();
    expect(shop.entries()).toEqual([IN_SCHEMA, IN_LABEL]);
    await shop.write(".gitignore", "src/\n");
    await shop.expectEntries(IN_ORDER, IN_SCHEMA);
  });

  test("the workspace's folders, and list a file of two nested folders once", async () => {
    const shop = await openShop({ files: REPOSITORY, folders: ["app", "app/models", "src"] });
    expect(await shop.check()).toMatchObject({ files: 4, findings: 2 });
    await shop.changeFolders([], ["app", "src"]);
    await shop.expectEntries(IN_ORDER);
    await shop.changeFolders(["src"], ["app/models"]);
    await shop.expectEntries(IN_LABEL);
  });

  test("a change while another file is written without pause", async () => {
    const shop = await checkedShop();
    const log = setInterval(() => shop.write("development.log", String(Date.now())), 20);
    await shop.remove("src/label.ts");
    await shop.expectEntries(IN_ORDER, IN_SCHEMA).finally(() => clearInterval(log));
  });

  test("a change that no watcher reported, at the next check", async () => {
    const shop = await checkedShop();
    writeFileSync(join(shop.root, "db/schema.rb"), schemaWith("decimal"));
    rmSync(join(shop.root, "src/label.ts"));
    await shop.check();
    expect(shop.entries()).toEqual([]);
  });
});

describe("a listed file", () => {
  test("never leaves the list as it is opened and closed", async () => {
    const shop = await checkedShop();
    const label = await shop.server.open("typescript", LABEL, shop.uriOf("src/label.ts"));
    await eventually(() => expect(label.pushes()).toHaveLength(2));
    await label.close();
    await eventually(() => expect(label.pushes()).toHaveLength(3));
    expect(label.pushes().map(({ diagnostics }) => diagnostics.length)).toEqual([1, 1, 1]);
  });

  test("is listed once where the editor spells its URI another way", async () => {
    const shop = await checkedShop({ files: { "[id].js": HUGE } });
    const page = await shop.server.open("javascript", HUGE, `${shop.uriOf("")}/[id].js`);
    await eventually(() => expect(page.pushedCodes()).toEqual(["out-of-range"]));
    expect(shop.entries()).toEqual(["[id].js out-of-range", ...IN_SHOP]);
    await page.close();
    await eventually(() => expect(page.pushedCodes()).toEqual([]));
    await shop.expectEntries("[id].js out-of-range", ...IN_SHOP);
  });

  test("is not pushed while it is open in a client that pulls", async () => {
    const shop = await checkedShop({ capabilities: FULL });
    const order = await shop.server.open("ruby", ORDER, shop.uriOf("app/models/order.rb"));
    expect(await order.pull()).toHaveLength(1);
    expect(await shop.check()).toMatchObject({ findings: 3 });
    expect(shop.entries()).toEqual([IN_SCHEMA, IN_LABEL]);
    await order.close();
    await shop.expectEntries(...IN_SHOP);
  });
});

test("an open document has entries only while it is shown or listed", async () => {
  const shop = await openShop({
    capabilities: { ...PUSHED_TO, experimental: { floatlensShownDocuments: true } },
  });
  await shop.server.open("ruby", ORDER, shop.uriOf("app/models/order.rb"));
  const label = await shop.server.open("typescript", LABEL, shop.uriOf("src/label.ts"));
  await shop.server.notify(SHOWN_DOCUMENTS, { uris: [label.uri] });
  await shop.expectEntries(IN_LABEL);
  await shop.server.notify(SHOWN_DOCUMENTS, { uris: [] });
  await shop.expectEntries();
  await shop.check();
  expect(shop.entries()).toEqual(IN_SHOP);
  await label.change(range(1, 23, 33), "Math.round");
  await shop.expectEntries(IN_ORDER, IN_SCHEMA);
});

describe("an audit's entry", () => {
  test("stays through typing, has quick fixes, and can be silenced", async () => {
    const shop = await openShop();
    await shop.check(true);
    expect(shop.entries()).toEqual([...IN_SHOP, GUESSED]);
    const paid = await shop.server.open("javascript", GUESS, shop.uriOf("src/paid.js"));
    await paid.change(range(0, 0), "\n");
    await eventually(() => expect(paid.pushes().at(-1)).toMatchObject({ version: 2 }));
    const [finding] = paid.pushes().at(-1)!.diagnostics;
    expect(finding).toMatchObject({ code: "float-equality", range: { start: { line: 1 } } });
    const actions = await paid.actions(finding!.range);
    const texts = actions.map(({ edit }) => paid.textAfter(edit!));
    const isSilenced = (text: string) => text.includes("floatlens-");
    expect(texts.filter((text) => !isSilenced(text))).not.toEqual([]);
    await paid.close();
    await shop.write("src/paid.js", texts.find(isSilenced)!);
    await shop.expectEntries(...IN_SHOP);
  });

  test("leaves an open file with a plain check, with clearing, and with its folder", async () => {
    const shop = await openShop();
    const paid = await shop.server.open("javascript", GUESS, shop.uriOf("src/paid.js"));
    for (const leave of [
      () => shop.check(),
      () => shop.server.request(CLEAR_WORKSPACE, {}),
      () => shop.changeFolders([], [""]),
    ]) {
      expect(await shop.check(true)).toMatchObject({ findings: 4 });
      expect(paid.pushedCodes()).toEqual(["float-equality"]);
      await leave();
      await eventually(() => expect(paid.pushedCodes()).toEqual([]));
    }
  });
});

test("clearing leaves the open files' entries, and ends the listing", async () => {
  const shop = await checkedShop();
  const label = await shop.server.open("typescript", LABEL, shop.uriOf("src/label.ts"));
  await shop.server.request(CLEAR_WORKSPACE, {});
  expect(shop.entries()).toEqual([IN_LABEL]);
  expect(shop.server.sent(LISTING_CHANGED)).toEqual([{ listing: "check" }, { listing: null }]);
  await shop.write("a.rb", HUGE, Created);
  await shop.write("src/rates.ts", ratesWith("0.25"));
  await eventually(() => expect(label.pushedCodes()).toEqual([]));
  expect(shop.entries()).toEqual([]);
});

describe("a long check", () => {
  const COUNT = 1_500;
  const files = Object.fromEntries(Array.from({ length: COUNT }, (_, index) => [`a/${index}.js`, HUGE]));

  test("reports progress, and when cancelled keeps what it has reached up to date", async () => {
    const shop = await openShop({ files, folders: ["a"] });
    const cancellation = new CancellationTokenSource();
    const reports: CheckProgress[] = [];
    shop.server.connection.onProgress(new ProgressType<CheckProgress>(), "p", (progress) => {
      reports.push(progress);
      if (progress.checked > 0) cancellation.cancel();
    });
    const summary = (await shop.check(false, cancellation.token))!;
    expect(reports[0]).toEqual({ checked: 0, total: COUNT });
    expect(summary).toMatchObject({ wasStopped: true, findings: summary.files });
    expect(summary.files).toBeLessThan(COUNT);
    const [first, ...others] = shop.entries();
    expect(others).toHaveLength(summary.files - 1);
    await shop.rename(first!.split(" ")[0]!, "a/new.js");
    await shop.expectEntries(...others, "a/new.js out-of-range");
  });

  test("that is cancelled before it has reached a file leaves no listing", async () => {
    const shop = await openShop({ files });
    const cancellation = new CancellationTokenSource();
    const checked = shop.check(true, cancellation.token);
    cancellation.cancel();
    expect(await checked).toEqual({ files: 0, findings: 0, wasStopped: true });
    expect(shop.server.sent(LISTING_CHANGED).at(-1)).toEqual({ listing: null });
  });

  test("gives way to a later one", async () => {
    const shop = await openShop({ files: { "long.js": sampleFile("javascript", 500) } });
    const [audit, check] = await Promise.all([shop.check(true), shop.check()]);
    expect(audit).toBeNull();
    expect(check).toMatchObject({ findings: shop.entries().length });
    expect(shop.entries()).not.toContain(GUESSED);
  });

  test("does not keep a hover waiting", async () => {
    const shop = await openShop({ files });
    const document = await shop.server.open("javascript", "0.1");
    await document.hover(0, 1);
    const checked = shop.check();
    await eventually(() => expect(shop.entries()).not.toEqual([]));
    expect(await document.hover(0, 1)).toBeTruthy();
    const listedByThen = shop.entries().length;
    await checked;
    expect(listedByThen).toBeLessThan(COUNT / 2);
  });
});

test("a virtual workspace is listed through the client, and followed", async () => {
  const root = folderWith(SHOP);
  const pathOf = (uri: string) => uri.replace("virtual:/shop", root);
  const isInside = (uri: string) => uri.startsWith("virtual:/shop/");
  const server = await startServer({ ...PUSHED_TO, experimental: { floatlensReadText: true } }, undefined, {
    rootUri: "virtual:/shop",
  });
  server.connection.onRequest(READ_TEXT, ({ uri }: ReadTextParams) =>
    isInside(uri) ? readFile(pathOf(uri), "utf8").catch(() => null) : null,
  );
  server.connection.onRequest(LIST_FOLDER, ({ uri }: ReadTextParams) =>
    (isInside(uri) ? readdirSync(pathOf(uri), { withFileTypes: true }) : []).map((entry) => ({
      name: entry.name,
      isFolder: entry.isDirectory(),
    })),
  );
  expect(await server.request(CHECK_WORKSPACE, { audit: false })).toMatchObject({ files: 5, findings: 3 });
  rmSync(join(root, "db"), { recursive: true });
  await server.notify("workspace/didChangeWatchedFiles", {
    changes: [{ uri: "virtual:/shop/db", type: Deleted }],
  });
  await eventually(() => {
    const pushes = server.sent<PublishDiagnosticsParams>("textDocument/publishDiagnostics");
    const cleared = pushes.filter(({ diagnostics }) => diagnostics.length === 0).map(({ uri }) => uri);
    expect(cleared.sort()).toEqual(["virtual:/shop/app/models/order.rb", "virtual:/shop/db/schema.rb"]);
  });
});
