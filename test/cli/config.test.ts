import Ajv from "ajv";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { contributes } from "../../package.json";
import { RULES } from "../../server/analysis/rules";
import { ConfigFinder } from "../../server/config/finder";
import { parseConfig } from "../../server/config/parse";
import { checkJson, folderWith } from "../support/cli";

const SCHEMA = JSON.parse(readFileSync(join(__dirname, "../..", contributes.jsonValidation[0]!.url), "utf8"));
const fitsSchema = new Ajv({ keywords: ["allowComments", "allowTrailingCommas"] }).compile(SCHEMA);

function faultIn(text: string) {
  try {
    parseConfig(text);
    return undefined;
  } catch (error) {
    const { line, column, message } = error as { line: number; column: number; message: string };
    return `${line}:${column}: ${message}`;
  }
}

describe("the format", () => {
  test.each([
    {},
    { $schema: "schema.json", version: 1, rules: {}, ignore: [], overrides: [] },
    { rules: Object.fromEntries(RULES.map(({ id }) => [id, "hint"])) },
    { ignore: ["a/"], overrides: [{ files: ["b/**"], rules: { "inexact-literal": "error" } }] },
  ])("and its schema take %j", (config) => {
    expect(faultIn(JSON.stringify(config))).toBeUndefined();
    expect(fitsSchema(config)).toBe(true);
  });

  test.each([
    ["[]", "1:1: The configuration must be an object"],
    ['{\n  "rule": {}\n}', '2:3: There is no key "rule". Use one of: $schema, version, rules'],
    ['{ "version": 2 }', "1:14: This Float Lens reads version 1"],
    ['{ "rules": null }', '1:12: "rules" must be an object'],
    [
      '{ "rules": {\r\n\r\n"lossy-litteral": "off" } }',
      '3:1: There is no rule "lossy-litteral". Use one of: ',
    ],
    ['{ "rules": { "__proto__": "off" } }', '1:14: There is no rule "__proto__"'],
    ['{ "rules": { "out-of-range": "warn" } }', '1:30: There is no level "warn". Use one of: off, hint'],
    ['{ "ignore": "dist" }', '1:13: "ignore" must be a list'],
    ['{ "ignore": [7] }', "1:14: A pattern must be a string"],
    ['{ "overrides": [{ "rules": {} }] }', '1:17: An override needs "files", and "rules" or "names"'],
  ])("and its schema refuse %j", (text, fault) => {
    expect(faultIn(text)).toContain(fault);
    expect(fitsSchema(JSON.parse(text))).toBe(false);
  });

  test.each([
    ["", "1:1: It is empty"],
    ['{\r"rules": {}\r"ignore": [] }', "3:1: It is not valid JSON: comma expected."],
    ['{ "rules": {}, "rules": {} }', '1:16: "rules" is given twice'],
    ['{ "ignore": ["../x"] }', 'cannot use ".."'],
    ['{ "ignore": ["app\\\\billing"] }', "Separate folders with /"],
    [`{ "ignore": ["${"{a,b}".repeat(40)}"] }`, "more than 256 alternatives"],
  ])("refuses %j", (text, fault) => {
    expect(faultIn(text)).toContain(fault);
  });

  test.each([
    [["billing"], ["billing/a.rb", "app/billing/x/a.rb"], ["billing.rb", "Billing/a.rb"]],
    [["app/billing/**"], ["app/billing/x/.a.rb"], ["x/app/billing/a.rb"]],
    [["./lib/"], ["lib/a.rb"], ["x/lib/a.rb"]],
    [["*.{js,{c,m}js}"], ["a.js", "x/a.mjs"], ["a.ts"]],
    [["src/*.ts", "!*.test.ts"], ["src/a.ts"], ["src/a.test.ts", "src/x/a.ts"]],
    [["déjà vu/", "\\[id\\].ts"], ["de\u0301ja\u0300 vu/a.rb", "[id].ts"], ["i.ts"]],
  ])("reads the patterns %j", async (ignore, matched, unmatched) => {
    const finder = new ConfigFinder(async (uri) =>
      uri === "file:///c%3A/.floatlens.json" ? JSON.stringify({ ignore }) : undefined,
    );
    for (const path of [...matched, ...unmatched]) {
      const { ignored } = await finder.policyFor(`file:///c%3A/${encodeURI(path)}`);
      expect(ignored, path).toBe(matched.includes(path));
    }
  });
});

describe("floatlens check", () => {
  const CODE = "a = 0.1\nb = 1e999\n";
  const summary = ({ problems }: ReturnType<typeof checkJson>) =>
    problems.map(({ file, rule, severity }) => `${file} ${rule} ${severity}`);

  test("follows the nearest file alone, with its overrides in order", () => {
    const config = `\uFEFF{
      // Money must be exact.
      "rules": { "out-of-range": "info" },
      "ignore": ["generated/"],
      "overrides": [
        { "files": ["billing/"], "rules": { "inexact-literal": "error" } },
        { "files": ["*_spec.rb"], "rules": { "inexact-literal": "hint" } },
      ],
    }`;
    const folder = folderWith({
      ".floatlens.json": Buffer.from(config, "utf16le"),
      "a.rb": CODE,
      "billing/a.rb": CODE,
      "billing/a_spec.rb": CODE,
      "billing/own/.floatlens.json": "{}",
      "billing/own/a.rb": CODE,
      "generated/a.rb": CODE,
    });
    expect(summary(checkJson(folder))).toEqual([
      "a.rb out-of-range info",
      "billing/a.rb inexact-literal error",
      "billing/a.rb out-of-range info",
      "billing/a_spec.rb inexact-literal hint",
      "billing/a_spec.rb out-of-range info",
      "billing/own/a.rb out-of-range warning",
    ]);
    expect(summary(checkJson(join(folder, "billing"), "a.rb"))).toContain("a.rb inexact-literal error");
    expect(checkJson(folder, "a.rb", "generated/a.rb")).toMatchObject({
      files: ["a.rb"],
      stderr: "generated/a.rb: Skipped, as .floatlens.json ignores it.\n",
      status: 0,
    });
  });

  test("reports a broken or unreadable file once, and checks what it does not govern", () => {
    const folder = folderWith({
      "a.rb": CODE,
      "x/.floatlens.json": '{\n  "rules": { "lossy": "off" }\n}',
      "x/a.rb": CODE,
      "x/b.rb": CODE,
      "y/.floatlens.json/folder": "",
      "y/a.rb": CODE,
    });
    const { files, stderr, status } = checkJson(folder);
    expect(stderr).toMatch(
      /^x\/\.floatlens\.json:2:14: There is no rule "lossy".*\ny\/\.floatlens\.json:1:1: It cannot be read.*\n$/,
    );
    expect({ files, status }).toEqual({ files: ["a.rb"], status: 2 });
  });
});
