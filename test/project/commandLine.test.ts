import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../shared/limits";
import { checkJson, floatlens, folderWith } from "../support/cli";
import { LABEL, ORDER, ratesWith, schemaWith, SHOP } from "./shop";

const MODEL = "app/models/order.rb";
const rulesIn = (files: Record<string, string>, ...args: string[]) =>
  checkJson(folderWith({ ".git/HEAD": "", ...files }), "--no-cache", ...args).problems.map(
    ({ file, rule }) => `${file} ${rule}`,
  );

test("a file gets the same findings alone, with its folder, from a subfolder and from standard input", () => {
  const root = folderWith(SHOP);
  const messages = (problems: Record<string, unknown>[]) =>
    problems.filter(({ file }) => String(file).endsWith("order.rb")).map(({ message }) => message);
  const alone = messages(checkJson(root, MODEL).problems);
  expect(alone).toEqual([expect.stringContaining(`19.99 gives ${Math.trunc(19.99 * 100)}`)]);
  expect(messages(checkJson(root).problems)).toEqual(alone);
  expect(messages(checkJson(join(root, "app/models")).problems)).toEqual(alone);
  rmSync(join(root, MODEL));
  const piped = floatlens(["check", "--format", "json", "--stdin-filename", MODEL], {
    cwd: root,
    input: ORDER,
  });
  expect(messages(JSON.parse(piped.stdout))).toEqual(alone);
});

test("a trail names the other file in each format", () => {
  const cwd = folderWith(SHOP);
  expect(checkJson(cwd, MODEL).problems[0]!.trail).toContainEqual({
    file: "db/schema.rb",
    line: 3,
    column: 5,
    message: "Declared as the float column orders.postage",
  });
  expect(floatlens(["check", "src/label.ts"], { cwd }).stdout).toContain(
    "= src/rates.ts:2:21: Written as 0.29",
  );
  expect(floatlens(["check", "--format", "sarif", MODEL], { cwd }).stdout).toContain('"db/schema.rb"');
});

describe("bad input", () => {
  test.each([
    ["db/schema.rb", schemaWith("float").slice(0, -12), "stops before"],
    ["db/schema.rb", "Sequel.migration do\nend\n", "no dialect"],
    ["db/schema.rb", `${schemaWith("float")}<<<<<<< HEAD\n`, "merge conflict"],
    ["db/schema.rb", schemaWith("float") + "\n".repeat(LIMITS.factBytes), "larger than"],
    ["db/structure.sql", "CREATE TABLE orders (postage float", "never closed"],
  ])("a bad %s gets one notice, and counts as absent", (path, text, cause) => {
    const root = folderWith({ Gemfile: "", [MODEL]: ORDER, "app/models/copy.rb": ORDER, [path]: text });
    for (const target of [".", "app"]) {
      const { problems, status } = checkJson(root, "--no-cache", target);
      expect(problems).toMatchObject([
        { file: path, severity: "info", message: expect.stringContaining(cause) },
      ]);
      expect(status).toBe(0);
    }
  });

  test("import cycles, missing files and a loop of superclasses end quietly", () => {
    const files = {
      "label.ts": LABEL,
      "rates.ts": 'export * from "./more";\nexport * from "./gone";\n',
      "more.ts": 'export { LEVY } from "./rates";\n',
      "a.rb": "class A < B\n  def cut = (LEVY * 100).to_i\nend\n",
      "b.rb": "class B < A\nend\nmodule C\n  LEVY = 0.29\nend\n",
    };
    const { stdout, stderr } = checkJson(folderWith({ ".git/HEAD": "", ...files }));
    expect([JSON.parse(stdout), stderr]).toEqual([[], ""]);
  });

  test("nothing outside the repository is read, by a path or through a link", () => {
    const outer = folderWith({
      "rates.ts": ratesWith("0.29"),
      "repo/.git/HEAD": "",
      "repo/up.ts": LABEL.replace("./", "../"),
      "repo/label.ts": LABEL,
    });
    symlinkSync("../rates.ts", join(outer, "repo/rates.ts"));
    symlinkSync(".", join(outer, "repo/loop"));
    expect(checkJson(outer, "--no-cache", "repo").problems).toEqual([]);
    rmSync(join(outer, "repo/.git"), { recursive: true });
    mkdirSync(join(outer, ".git"));
    expect(checkJson(outer, "--no-cache", "repo").files).toEqual(["repo/up.ts"]);
  });

  test.each([
    ['{ "names": { "float": [] } }', "There is no kind of name"],
    ['{ "names": { "whole": [1] } }', "A name must be a string"],
    ['{ "names": { "whole": ["tax"], "decimal": ["tax"] } }', "given twice"],
  ])("%s is refused", (config, cause) => {
    expect(checkJson(folderWith({ ...SHOP, ".floatlens.json": config })).stderr).toContain(cause);
  });
});

describe("float-column", () => {
  const adding = "add_column :orders, :postage, :float\n";

  test.each<[string, Record<string, string>, string[]]>([
    [
      "in the migration, not again in the schema",
      { "db/migrate/20250101000000_a.rb": adding, "db/schema.rb": schemaWith("float") },
      ["db/migrate/20250101000000_a.rb"],
    ],
    ["in the schema where no migration is left", { "db/schema.rb": schemaWith("float") }, ["db/schema.rb"]],
    [
      "in structure.sql",
      { "db/structure.sql": "CREATE TABLE orders (postage double precision);\n" },
      ["db/structure.sql"],
    ],
    [
      "in a migration that has not run",
      { "db/migrate/20270101000000_a.rb": adding, "db/schema.rb": schemaWith("decimal") },
      ["db/migrate/20270101000000_a.rb"],
    ],
    [
      "nowhere once it is removed",
      { "db/migrate/1_a.rb": adding, "db/migrate/2_b.rb": "remove_column :orders, :postage\n" },
      [],
    ],
    [
      "in Prisma's schema",
      { "schema.prisma": "model Order {\n  price Float\n  weight Float\n}\n" },
      ["schema.prisma"],
    ],
    [
      "nowhere under a comment",
      { "schema.prisma": "model Order {\n  // floatlens-disable-next-line float-column\n  price Float\n}\n" },
      [],
    ],
  ])("is reported %s", (_, files, reported) => {
    expect(rulesIn(files)).toEqual(reported.map((file) => `${file} float-column`));
  });
});

test("the pinned gem settles whether BigDecimal() takes a Float", () => {
  const lock = (version: string) => ({
    "a.rb": "BigDecimal(0.5)\n",
    "Gemfile.lock": `GEM\n  specs:\n    bigdecimal (${version})\n`,
  });
  expect(rulesIn(lock("3.1.8"))).toEqual(["a.rb float-to-exact"]);
  expect(rulesIn(lock("3.3.1"))).toEqual([]);
});

test("a fault inside another file's function is reported at the call that causes it", () => {
  const files = {
    "a.js": 'import { cut } from "./b.js";\ncut(parseFloat(form.bid));\ncut(3);\n',
    "b.js": "export const cut = (n) => Math.floor(n * 100);\n",
  };
  const { places, problems } = checkJson(folderWith({ "package.json": "{}", ...files }));
  expect(places).toEqual(["a.js:2:1"]);
  expect(problems[0]!.message).toMatch(/^In cut, on line 1 of b\.js: /);
});

test("takes the version file of data migrations for no schema", () => {
  const cwd = folderWith({ ...SHOP, "db/data_schema.rb": "DataMigrate::Data.define(version: 1)\n" });
  const { stdout, stderr } = floatlens(["check", "--no-cache"], { cwd });
  expect(stdout).toContain("float-truncation");
  expect(stdout + stderr).not.toContain("data_schema");
});
