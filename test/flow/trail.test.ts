import { expect, test } from "vitest";
import { checkJson, floatlens, folderWith } from "../support/cli";
import { FULL, startServer } from "../support/lspClient";

const SOURCE = `const hundredths = (n) => Math.floor(n * 100);
export function read(form) {
  const gift = parseFloat(form.gift);
  return hundredths(gift);
}
`;
const TRAIL = [
  [3, 16, "Parsed from text"],
  [3, 9, "Assigned to gift"],
  [1, 21, "Passed to hundredths as n"],
  [1, 38, "Multiplied by 100"],
  [1, 27, "Cut to an integer by Math.floor"],
  [1, 27, "573 of the 9,999 two-place decimals under 100 go wrong"],
] as const;
const GUESS = "const settled = subtotal + tax === payment;\n";

test("is in JSON, the text report and SARIF", () => {
  const cwd = folderWith({ "a.js": SOURCE });
  expect(checkJson(cwd).problems[0]!.trail).toEqual(
    TRAIL.map(([line, column, message]) => ({ file: "a.js", line, column, message })),
  );
  expect(floatlens(["check"], { cwd }).stdout).toContain(
    TRAIL.map(([line, column, message]) => `  = ${line}:${column}: ${message}\n`).join(""),
  );
  const [result] = JSON.parse(floatlens(["check", "--format", "sarif"], { cwd }).stdout).runs[0].results;
  expect(result.codeFlows[0].threadFlows[0].locations).toMatchObject(
    TRAIL.map(([startLine, startColumn, text]) => ({
      location: { physicalLocation: { region: { startLine, startColumn } }, message: { text } },
    })),
  );
});

test("is a diagnostic's related information, for a client that takes it", async () => {
  const file = await (await startServer(FULL)).open("javascript", SOURCE);
  expect((await file.pull())[0]!.relatedInformation).toMatchObject(
    TRAIL.map(([line, column, message]) => ({
      location: { uri: file.uri, range: { start: { line: line - 1, character: column - 1 } } },
      message,
    })),
  );
  const plain = await (await startServer({ textDocument: { diagnostic: {} } })).open("javascript", SOURCE);
  expect((await plain.pull())[0]).not.toHaveProperty("relatedInformation");
});

test("an audit adds guesses as notes, by the flag or the key, and leaves the exit status alone", () => {
  const cwd = folderWith({
    "a.js": GUESS,
    "told/b.js": GUESS,
    "told/.floatlens.json": '{ "audit": true, "rules": { "float-equality": "error" } }',
  });
  const guess = {
    rule: "float-equality",
    severity: "info",
    audit: true,
    trail: expect.arrayContaining([
      expect.objectContaining({ message: expect.stringContaining("only guessed that subtotal") }),
    ]),
  };
  expect(checkJson(cwd)).toMatchObject({ status: 0, problems: [{ ...guess, file: "told/b.js" }] });
  expect(checkJson(cwd, "--audit")).toMatchObject({
    status: 0,
    problems: [{ ...guess, file: "a.js" }, guess],
  });
  expect(checkJson(cwd).files).toEqual(["told/b.js"]);
  expect(checkJson(folderWith({ "a.js": SOURCE }), "--audit").problems[0]).not.toHaveProperty("audit");
});

test("the key must be a boolean", () => {
  const { status, stderr } = checkJson(
    folderWith({ "a.js": GUESS, ".floatlens.json": '{ "audit": "yes" }' }),
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('"audit" must be true or false, not "yes"')]);
});

test("the editor's setting turns the audit on", async () => {
  const server = await startServer(FULL);
  const file = await server.open("javascript", GUESS);
  expect(await file.pull()).toEqual([]);
  server.editor.settingsFor = () => ({ audit: true });
  await server.notify("workspace/didChangeConfiguration", { settings: null });
  expect(await file.pull()).toMatchObject([{ code: "float-equality", severity: 3 }]);
});
