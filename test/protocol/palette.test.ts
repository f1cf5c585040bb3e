import { expect, test } from "vitest";
import type { TextEdit } from "vscode-languageserver";
import { EVALUATE, LITERALS_AT, PLACE_NUMBERS } from "../../shared/protocol";
import { range, startServer } from "../support/lspClient";

test("finds the literal at each position, with its sign", async () => {
  const server = await startServer();
  const { uri } = await server.open("ruby", 'f("😀 1.5", -0.25)');
  const positions = [14, 7].map((character) => ({ line: 0, character }));
  expect(await server.request(LITERALS_AT, { uri, positions })).toEqual([range(0, 12, 17), null]);
  expect(await server.request(LITERALS_AT, { uri: "untitled:closed", positions })).toEqual([null, null]);
});

test("places decimals with one import", async () => {
  const server = await startServer();
  const file = await server.open("ruby", "[0.1, 0.2]\n");
  const { version, edits } = await server.request<{ version: number; edits: TextEdit[] }>(PLACE_NUMBERS, {
    uri: file.uri,
    replacements: [
      { range: range(0, 1, 4), kind: "decimal", text: "0.1" },
      { range: range(0, 6, 9), kind: "decimal", text: "0.2" },
    ],
  });
  expect(version).toBe(1);
  expect(file.textAfter({ changes: { [file.uri]: edits } })).toBe(
    'require "bigdecimal"\n\n[BigDecimal("0.1"), BigDecimal("0.2")]\n',
  );
});

test("says why a number cannot be placed", async () => {
  const server = await startServer();
  const { uri } = await server.open("typescript", "type T = 0.1;");
  const replacements = [{ range: range(0, 9, 12), kind: "decimal", text: "0.1" }];
  expect(await server.request(PLACE_NUMBERS, { uri, replacements })).toEqual({
    refusal: expect.stringContaining("a type"),
  });
  expect(await server.request(PLACE_NUMBERS, { uri: "untitled:closed", replacements })).toEqual({
    refusal: expect.stringContaining("not open"),
  });
});

test("evaluates an expression, or says why not", async () => {
  const server = await startServer();
  const evaluate = (languageId: string, expression: string) =>
    server.request(EVALUATE, { languageId, expression });
  expect(await evaluate("typescript", "0.1 + 0.2")).toMatchObject({ value: String(0.1 + 0.2) });
  expect(await evaluate("ruby", "0.1 +")).toEqual({
    value: null,
    explanation: expect.stringContaining("not valid"),
  });
  expect(await evaluate("python", "0.1")).toEqual({
    value: null,
    explanation: expect.stringContaining("Only Ruby"),
  });
});
