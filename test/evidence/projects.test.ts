import { join } from "node:path";
import { expect, test } from "vitest";
import { expectAsLabelled, readCases } from "../support/cases";
import { checkJson, folderWith } from "../support/cli";

const SUM = "export const label = (a, b) => `${a.fee + b.fee}`;\n";

function gradesIn(files: Record<string, string>) {
  const { problems, stderr } = checkJson(
    folderWith({ "package.json": "{}", Gemfile: "", ...files }),
    "--audit",
    "--no-cache",
  );
  expect(stderr).not.toContain("failed");
  return problems.map(({ file, line, audit }) => `${file}:${line} ${audit ? "audit" : "warning"}`);
}

test("an override gives names for its files, and wins over the top ones", () => {
  const config = {
    names: { decimal: ["fee"] },
    overrides: [
      { files: ["ledger/"], names: { whole: ["f*"] } },
      { files: ["other/"], rules: { "lossy-literal": "off" } },
    ],
  };
  const files = {
    "a.js": SUM,
    "ledger/a.js": SUM,
    "other/a.js": SUM,
    ".floatlens.json": JSON.stringify(config),
  };
  expect(gradesIn(files)).toEqual(["a.js:1 warning", "other/a.js:1 warning"]);
});

test("an entry for a class holds inside it and for its instances, and wins over a plain one", () => {
  const names = { decimal: ["Quote.gross", "Shop::Lot#gross", "net"], whole: ["Ledger.net"] };
  const files = {
    "a.ts": [
      "export class Quote { show(): string { return `${this.gross * 3}`; } }",
      "export class Other { show(): string { return `${this.gross * 3}`; } }",
      "export const show = (quote: Quote) => `${quote.gross * 7}`;",
      "export const other = (thing: Other) => `${thing.gross * 7}`;",
      "export class Ledger { show(): string { return `${this.net * 3}`; } }",
      "export class Draft { show(): string { return `${this.net * 3}`; } }",
    ].join("\n"),
    "b.rb":
      'module Shop\n  class Lot\n    def show = "#{@gross * 3}"\n  end\n  class Bin\n    def show = "#{@gross * 3}"\n  end\nend\n',
    ".floatlens.json": JSON.stringify({ version: 1, names }),
  };
  expect(gradesIn(files)).toEqual(["a.ts:1 warning", "a.ts:3 warning", "a.ts:6 warning", "b.rb:3 warning"]);
});

test.each([
  [{ overrides: [{ files: ["a/"] }] }, 'needs "files", and "rules" or "names"'],
  [{ overrides: [{ names: {}, rules: {} }] }, 'needs "files"'],
  [{ names: { whole: ["Order."] } }, "Order.total"],
])("%j is refused", (config, cause) => {
  const { status, stderr } = checkJson(
    folderWith({ "a.js": SUM, ".floatlens.json": JSON.stringify(config) }),
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test("a project that keeps whole cents gets no audit of its sums", () => {
  const schema = (type: string) =>
    `model Order {\n  id Int @id\n  subtotal ${type}\n  tax ${type}\n  refundCents Int\n  tipCents Int\n}\n`;
  expect(gradesIn({ "a.js": SUM, "prisma/schema.prisma": schema("Int") })).toEqual([]);
  expect(gradesIn({ "a.js": SUM, "prisma/schema.prisma": schema("Decimal") })).toEqual(["a.js:1 audit"]);
});

test("each small project in cases.jsonl is judged as it is labelled", () => {
  const cases = readCases(join(__dirname, "cases.jsonl"));
  const entries = cases.flatMap(({ files }, index) =>
    Object.entries({ Gemfile: "", "package.json": "{}", ...files }).map(([path, text]) => [
      `${index}/${path}`,
      text,
    ]),
  );
  const { problems } = checkJson(folderWith(Object.fromEntries(entries)), "--audit", "--no-cache");
  cases.forEach(({ expect: label }, index) =>
    expectAsLabelled(
      label,
      problems.filter(({ file, rule }) => String(file).startsWith(`${index}/`) && rule !== "float-column"),
    ),
  );
});

test("a decimal column that is declared with its places rounds a noisy Decimal", () => {
  const files = (type: string) => ({
    "prisma/schema.prisma": `model Line {\n  id Int @id\n  amount Decimal ${type}\n}\n`,
    "a.ts": `import { Prisma } from "@prisma/client";
      export const add = (a: string, b: string) =>
        prisma.line.create({ data: { amount: new Prisma.Decimal(parseFloat(a) + parseFloat(b)) } });`,
  });
  expect(gradesIn(files("@db.Decimal(10, 2)"))).toEqual([]);
  expect(gradesIn(files(""))).toEqual(["a.ts:3 warning"]);
});

test("a BigDecimal may be compared with a short Float where the project pins a version that reads its digits", () => {
  const code = { "a.rb": "def due?(text) = BigDecimal(text) >= 0.01\n" };
  expect(gradesIn({ ...code, ".ruby-version": "3.3.0\n" })).toEqual([]);
  expect(gradesIn({ ...code, ".ruby-version": "2.7.8\n" })).toEqual(["a.rb:1 warning"]);
  expect(gradesIn(code)).toEqual(["a.rb:1 warning"]);
});

test("a story runs on its own few values, as a test does", () => {
  const code = "export const Sum = (a, b) => `${parseFloat(a) + parseFloat(b)} due`;\n";
  expect(gradesIn({ "sum.stories.js": code, "sum.js": code })).toEqual(["sum.js:1 warning"]);
});

test("a GraphQL Float of the same name shows no decimals, and keeps an Int from showing whole cents", () => {
  const both = "type Channel {\n  fee: Float!\n}\ntype Order {\n  fee: Int!\n}\n";
  expect(gradesIn({ "a.js": SUM, "schema.gql": both })).toEqual(["a.js:1 audit"]);
  expect(gradesIn({ "a.js": SUM, "schema.gql": "type Channel {\n  fee: Float!\n}\n" })).toEqual([
    "a.js:1 audit",
  ]);
});
