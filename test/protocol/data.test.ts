import { expect, test } from "vitest";
import { dataNumberAt } from "../../server/analysis/dataNumber";
import { dataHover } from "../../server/analysis/hover/dataHover";
import { toPlainText } from "../../server/presentation/plainText";
import { INSPECT } from "../../shared/protocol";
import { FULL, range, startServer } from "../support/lspClient";
import { mapInRuby } from "../support/ruby";

const ID = "969697942212579348";
const NUMBERS = [
  ID,
  "0",
  "-0",
  "-0.0",
  "7",
  "1E5",
  "19.99",
  "1.10",
  "1e400",
  "-1e-400",
  "5e-324",
  "1e22",
  "1e15",
].concat(["9007199254740993.0", "3.14159265358979323846", `1${"0".repeat(30)}`, "2.2250738585072011e-308"]);

const readBy = (language: string, text: string) =>
  new RegExp(`^${language} reads +(\\S+ \\(\\w+\\))`, "m").exec(
    toPlainText(dataHover(text, { integers: true })!.blocks),
  )?.[1];

test.each([
  ['{ "a": -1‸.5e3 }', "-1.5e3"],
  ['{ "a": 15‸}', "15"],
  ["[1,‸2]", "2"],
  ['{ "open\n{ "a": ‸7 }', "7"],
  ['{ "/*": 1,\r"a": ‸7 }', "7"],
  ['{ "a": "1‸.5" }', undefined],
  ['{ "a\\" 1‸5": 0 }', undefined],
  ["// 1‸5", undefined],
  ["/*\n 1‸5 */", undefined],
  ["[0‸x10]", undefined],
  ["[00‸7]", undefined],
  ["[1‸.]", undefined],
  ["[1.2.‸3]", undefined],
  ["‸", undefined],
])("in %j the number is %s", (marked, text) => {
  expect(dataNumberAt(marked.replace("‸", ""), marked.indexOf("‸"))?.text).toBe(text);
});

test("says what JavaScript reads", () => {
  const printed = (value: number) => (Object.is(value, -0) ? "-0" : value);
  expect(NUMBERS.map((text) => readBy("JavaScript", text))).toEqual(
    NUMBERS.map((text) => `${printed(JSON.parse(text))} (Number)`),
  );
});

test.each(["3.3", "4.0"] as const)("says what Ruby %s reads", async (version) => {
  const body = 'value = JSON.parse(input); "#{value.inspect} (#{value.class})"';
  expect(NUMBERS.map((text) => readBy("Ruby", text))).toEqual(
    await mapInRuby(version, body, NUMBERS, 'require "json"'),
  );
});

test.each(["json", "jsonc", "jsonl"])(
  "%s gets the hover and the inspector, and no findings",
  async (languageId) => {
    const server = await startServer(FULL);
    const file = await server.open(languageId, `{ "😀": ${ID} }`);
    const hover = await file.hover(0, 9);
    expect(hover).toMatchObject({ range: range(0, 8, 26), floatlens: { inspectable: true } });
    expect(hover!.contents.value).toMatch(
      /JavaScript reads .*\*\*changed\*\* \|\n\| Ruby reads .*as written/,
    );
    expect(await server.request(INSPECT, { uri: file.uri, position: range(0, 9).start })).toMatchObject({
      steps: [{ number: { meant: ID } }],
    });
    expect([await file.hover(0, 3), await file.pull()]).toEqual([null, []]);
  },
);

test("the setting for integers hides only those that both read alike", () => {
  expect(["7", ID].map((text) => dataHover(text, { integers: false }) !== undefined)).toEqual([false, true]);
});

test("a number past the limit gets a notice", () => {
  expect(toPlainText(dataHover("1".repeat(20_000), { integers: true })!.blocks)).toContain("limit");
});
