import { once } from "node:events";
import { expect, test } from "vitest";
import { spawnServer } from "../support/lspClient";

const uri = "untitled:a";
const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const HOVER = { textDocument: { uri }, position: { line: 0, character: 0 } };
const OPEN = { textDocument: { uri, languageId: "ruby", version: 1, text: "0.1" } };

test("a request is refused before initialize and after shutdown, and a notification is dropped", async () => {
  const { child, connection } = spawnServer();
  connection.listen();
  const hover = () => connection.sendRequest("textDocument/hover", HOVER);
  await connection.sendNotification("textDocument/didOpen", OPEN);
  for (const request of [hover(), connection.sendRequest("shutdown")])
    await expect(request).rejects.toMatchObject({ code: -32002 });

  await connection.sendRequest("initialize", INITIALIZE);
  await expect(connection.sendRequest("initialize", INITIALIZE)).rejects.toMatchObject({ code: -32600 });
  expect(await hover()).toBeNull();
  await connection.sendNotification("textDocument/didOpen", OPEN);
  expect(await hover()).not.toBeNull();

  await connection.sendRequest("shutdown");
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  await expect(connection.sendRequest("shutdown")).rejects.toMatchObject({ code: -32600 });
  await connection.sendNotification("exit");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("exit before initialize ends the server with status 1", async () => {
  const { child, connection } = spawnServer();
  await connection.sendNotification("exit");
  expect(await once(child, "exit")).toEqual([1, null]);
});
