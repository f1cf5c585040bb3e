import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, type Diagnostic, type Hover } from "vscode-languageserver/node";
import { LIST_SOURCES } from "../../shared/protocol";
import { schemaWith, SHOP } from "../project/shop";
import { BILLING, BIN, folderWith } from "./support";

const asNeovim = (path: string) => pathToFileURL(path).href;
const asVsCode = (path: string) =>
  asNeovim(path).replace(/(?<=^file:\/\/\/)(\w):/, (_, drive) => `${drive.toLowerCase()}%3A`);

for (const uriOf of [asVsCode, asNeovim])
  test(`the server reads a project whose URIs are spelled like ${uriOf("C:\\a")}`, async (context) => {
    const root = folderWith({ ...SHOP, ...BILLING });
    const child = spawn(process.execPath, [BIN, "lsp", "--stdio"]);
    const connection = createMessageConnection(child.stdout, child.stdin);
    context.after(() => {
      connection.dispose();
      child.kill();
    });
    connection.listen();
    await connection.sendRequest("initialize", {
      processId: null,
      workspaceFolders: [{ uri: uriOf(root), name: "shop" }],
      capabilities: {
        textDocument: { publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true } },
      },
    });
    await connection.sendNotification("initialized", {});

    async function open(path: string, languageId: string, text = readFileSync(join(root, path), "utf8")) {
      const textDocument = { uri: uriOf(join(root, path)), languageId, version: 1, text };
      await connection.sendNotification("textDocument/didOpen", { textDocument });
      const pull = async () =>
        (await connection.sendRequest<{ items: Diagnostic[] }>("textDocument/diagnostic", { textDocument }))
          .items;
      const hover = (line: number, character: number) =>
        connection.sendRequest<Hover>("textDocument/hover", { textDocument, position: { line, character } });
      return { pull, hover };
    }

    const billing = await open("APP\\Billing\\b.js", "javascript");
    const [inexact] = await billing.pull();
    assert.deepEqual([inexact?.code, inexact?.range.start], ["inexact-literal", { line: 1, character: 20 }]);
    assert.ok(existsSync(new URL(inexact!.codeDescription!.href)));
    assert.ok(JSON.stringify(await billing.hover(1, 21)).includes((0.1).toFixed(55)));

    const order = await open("app\\models\\order.rb", "ruby");
    const [truncation] = await order.pull();
    assert.equal(truncation?.relatedInformation?.[0]?.location.uri, uriOf(join(root, "db", "schema.rb")));
    await open("db\\schema.rb", "ruby", schemaWith("decimal"));
    assert.deepEqual(await order.pull(), []);

    const listed = await connection.sendRequest<string[]>(LIST_SOURCES, { folder: uriOf(join(root, "src")) });
    assert.deepEqual(
      listed.map((uri) => readFileSync(fileURLToPath(uri), "utf8")),
      [SHOP["src/label.ts"], SHOP["src/rates.ts"]],
    );

    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    assert.deepEqual(await once(child, "exit"), [0, null]);
  });
