import { expect, test } from "vitest";
import type { InlayHint } from "vscode-languageserver";
import { INSPECT, type InspectResult, READ_TEXT } from "../../shared/protocol";
import { eventually, range, startServer } from "../support/lspClient";

test("gives the steps at a position, with hidden characters escaped", async () => {
  const server = await startServer();
  const { uri } = await server.open("javascript", 'f("😀", 0.5 * "2\u202e".length, 0.25 + /*\u202e*/ 1)');
  const inspect = (character: number, at = uri) =>
    server.request<InspectResult>(INSPECT, { uri: at, position: { line: 0, character } });
  const { steps, chosen, version } = (await inspect(29))!;
  expect([version, steps[chosen].literal, steps[2].source]).toEqual([
    1,
    range(0, 27, 31),
    "0.25 + /*\\u202e*/ 1",
  ]);
  expect([await inspect(0), await inspect(29, "untitled:closed")]).toEqual([null, null]);
});

test("gives inlay hints, and has them asked for again when the setting changes", async () => {
  const server = await startServer({ workspace: { inlayHint: { refreshSupport: true } } });
  const { uri } = await server.open("ruby", '["😀", 0.1 + 0.2, 0.5 + 0.25]');
  const hints = () =>
    server.request<InlayHint[]>("textDocument/inlayHint", { textDocument: { uri }, range: range(0, 0, 99) });
  expect(server.capabilities.inlayHintProvider).toBe(true);
  expect(await hints()).toEqual([
    {
      position: { line: 0, character: 16 },
      label: `= ${0.1 + 0.2}`,
      tooltip: "On paper it is 0.3.",
      paddingLeft: true,
    },
  ]);
  await server.notify("workspace/didChangeConfiguration", { settings: { floatlens: { inlayHints: "all" } } });
  await eventually(() => expect(server.sent("workspace/inlayHint/refresh")).toHaveLength(1));
  expect(await hints()).toHaveLength(2);
});

test.each([true, false])(
  "asks the client for a virtual configuration only if it offers: %s",
  async (offers) => {
    const server = await startServer({ experimental: { floatlensReadText: offers } });
    await (await server.open("ruby", "0.1", "memory:/a.rb")).hover(0, 0);
    expect(server.sent(READ_TEXT)[0]).toEqual(offers ? { uri: "memory:/.floatlens.json" } : undefined);
  },
);
