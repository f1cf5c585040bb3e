import { build } from "esbuild";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, LOSSY } from "../support/cli";
import { eventually, FULL, range, startServer } from "../support/lspClient";

const STRICT = '{ "rules": { "inexact-literal": "error" } }';

function project(files: Record<string, string>) {
  const folder = folderWith(files);
  return {
    config: join(folder, ".floatlens.json"),
    uriOf: (path: string) => pathToFileURL(join(folder, path)).href,
  };
}

test("wins over the editor's settings, rule by rule", async () => {
  const { uriOf } = project({
    ".floatlens.json": '{ "overrides": [{ "files": ["ça va/"], "rules": { "inexact-literal": "error" } }] }',
  });
  const server = await startServer(FULL);
  server.editor.settingsFor = () => ({ rules: { "inexact-literal": "off", "out-of-range": "hint" } });
  const levelsAt = async (uri: string) =>
    (await (await server.open("ruby", "[0.1, 1e999]", uri)).pull()).map(({ severity }) => severity);
  expect(await levelsAt(uriOf("ça va/a.rb"))).toEqual([1, 4]);
  expect(await levelsAt(`${uriOf("ça va/a.ipynb").replace("file://", "vscode-notebook-cell:")}#W0`)).toEqual([
    1, 4,
  ]);
  expect(await levelsAt(uriOf("a.rb"))).toEqual([4]);
});

test("leaves an ignored file its hovers, but no diagnostics and no fix on save", async () => {
  const { uriOf } = project({ ".floatlens.json": '{ "ignore": ["gen/"] }' });
  const file = await (await startServer(FULL)).open("ruby", LOSSY, uriOf("gen/a.rb"));
  expect(await file.actions(range(0, 0), ["source.fixAll"])).toEqual([]);
  expect(await file.pull()).toEqual([]);
  expect(await file.hover(0, 0)).not.toBeNull();
});

test("is noticed as it comes, breaks and goes, by a client that watches no files", async () => {
  const { config, uriOf } = project({});
  const file = await (await startServer()).open("ruby", "x = 0.1", uriOf("lib/a.rb"));
  await eventually(() => expect(file.pushedCodes()).toEqual([]));
  writeFileSync(config, STRICT);
  await eventually(() => expect(file.pushedCodes()).toEqual(["inexact-literal"]));
  writeFileSync(config, '{\n\n  "rules": 1 }');
  await eventually(() =>
    expect(file.pushes().at(-1)!.diagnostics[0]!.message).toContain(".floatlens.json:3:12: "),
  );
  rmSync(config);
  await eventually(() => expect(file.pushedCodes()).toEqual([]));
});

test("is watched through a client that can, which is then asked to refresh", async () => {
  const { config, uriOf } = project({ ".floatlens.json": STRICT });
  const server = await startServer(FULL);
  const file = await server.open("ruby", "[0.1, 1e999]", uriOf("a.rb"));
  expect(await file.pull()).toMatchObject([{ code: "inexact-literal" }, { code: "out-of-range" }]);
  expect(JSON.stringify(server.sent("client/registerCapability"))).toContain("**/.floatlens.json");
  writeFileSync(config, "{\n  oops }");
  await server.notify("workspace/didChangeWatchedFiles", {
    changes: [{ uri: uriOf(".floatlens.json"), type: 2 }],
  });
  await eventually(() => expect(server.sent("workspace/diagnostic/refresh")).not.toEqual([]));
  expect(await file.pull()).toMatchObject([
    {
      code: "config",
      severity: 1,
      relatedInformation: [{ location: { uri: uriOf(".floatlens.json"), range: range(1, 2) } }],
    },
    { code: "out-of-range" },
  ]);
});

test("needs no Node module in the server itself", async () => {
  const { metafile } = await build({
    entryPoints: [join(__dirname, "../../server/lsp/server.ts")],
    bundle: true,
    platform: "browser",
    external: ["web-tree-sitter"],
    write: false,
    metafile: true,
  });
  expect(
    Object.keys(metafile.inputs).filter(
      (path) => /server\/(node|cli)\//.test(path) && !path.includes("node_modules"),
    ),
  ).toEqual([]);
});
