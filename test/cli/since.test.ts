import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkJson, floatlens, folderWith, LOSSY, SHORTEST } from "../support/cli";
import { git } from "../support/git";

/** A repository on a branch that has just left `main`. */
function branched(files: Record<string, string>) {
  const cwd = folderWith(files);
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  };
  const commit = () => (git(cwd, "add", "-A"), git(cwd, "commit", "-m", "Change"));
  git(cwd, "init", "-b", "main");
  commit();
  git(cwd, "checkout", "-b", "topic");
  return { cwd, write, commit, since: (...args: string[]) => checkJson(cwd, "--since", "main", ...args) };
}

test("reports what is committed, edited or untracked, and nothing that only moved", () => {
  const { cwd, write, commit, since } = branched({ "a.rb": "a = 1e999", "old/b.rb": "b = 2e999" });
  expect(since()).toMatchObject({ problems: [], status: 0 });
  write("a.rb", "new = 1e999\n\na =   1e999");
  git(cwd, "mv", "old", "lib");
  commit();
  write("lib/b.rb", "b = 2e999\nc = 3e999");
  write("d.rb", "d = 4e999");
  expect(since()).toMatchObject({ places: ["a.rb:1:7", "d.rb:1:5", "lib/b.rb:2:5"], status: 1 });
  expect(floatlens(["check", "--since", "main"], { cwd: join(cwd, "lib") }).stdout).toContain(
    "1 warning. Left out 1 finding that main had too.",
  );
});

test("does not report a function that moved to another file, but does report a copy", () => {
  const [moved, copied] = ["def moved = 1e999\n", "def copied = 2e999\n"];
  const { write, since } = branched({ "a.rb": moved + copied });
  write("a.rb", copied);
  write("b.rb", moved + copied);
  expect(since().places).toEqual(["b.rb:2:14"]);
});

test("does not blame a branch for what the ref has fixed meanwhile", () => {
  const { cwd, write, commit, since } = branched({ "a.rb": "a = 1e999" });
  git(cwd, "checkout", "main");
  write("a.rb", "");
  commit();
  git(cwd, "checkout", "topic");
  expect(since().problems).toEqual([]);
});

test("reports old code that a new caller makes faulty", () => {
  const helper = "const half = (value) => Math.floor(value);\n";
  const { write, since } = branched({ "package.json": "{}", "a.js": `${helper}half(3);` });
  write("a.js", `${helper}half(3);\nhalf(19.99 * 100);`);
  expect(since().problems).toMatchObject([{ rule: "float-truncation" }]);
});

test("reports an untouched file when a column or an import has changed", () => {
  const schema = (type: string) =>
    `ActiveRecord::Schema.define(version: 1) do\n  create_table "orders" do |t|\n    t.${type} "price"\n  end\nend\n`;
  const { write, since } = branched({
    Gemfile: "",
    "package.json": "{}",
    "db/schema.rb": schema("decimal"),
    "app/models/order.rb": "class Order < ApplicationRecord\n  def cents = (price * 100).to_i\nend\n",
    "price.js": "export const PRICE = 20;",
    "use.js": 'import { PRICE } from "./price.js";\nexport const cents = Math.floor(PRICE * 100);',
  });
  write("db/schema.rb", schema("float"));
  write("price.js", "export const PRICE = 19.99;");
  expect(since().files).toEqual(["app/models/order.rb", "db/schema.rb", "use.js"]);
});

test("takes a file that git ignores as it is today", () => {
  const { since } = branched({
    "package.json": "{}",
    ".gitignore": "made/",
    "made/price.js": "export const PRICE = 19.99;",
    "use.js": 'import { PRICE } from "./made/price.js";\nexport const cents = Math.floor(PRICE * 100);',
  });
  expect(since("--since", "HEAD").problems).toEqual([]);
});

test("fixes only what it reports", () => {
  const { cwd, write } = branched({ "a.js": `a = ${LOSSY};\n` });
  write("a.js", `b = ${LOSSY};\na = ${LOSSY};\n`);
  const { stdout } = floatlens(["check", "--since", "main", "--diff"], { cwd });
  expect(stdout).toContain(`+b = ${SHORTEST};\n a = ${LOSSY};`);
});

test("runs no filter that the repository names", () => {
  const { cwd, write, since } = branched({ "a.rb": "a = 1e999", ".gitattributes": "*.rb filter=x diff=x" });
  for (const setting of ["filter.x.clean", "filter.x.smudge", "diff.x.textconv"])
    git(cwd, "config", setting, `touch ${JSON.stringify(join(cwd, "ran"))}; cat`);
  write("a.rb", "b = 1e999");
  expect(since().status).toBe(0);
  expect(existsSync(join(cwd, "ran"))).toBe(false);
});

test("says what to do without a repository, a ref or enough history", () => {
  const failure = (cwd: string, ref: string) => {
    const { status, stdout, stderr } = floatlens(["check", `--since=${ref}`], { cwd });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    return stderr;
  };
  const { cwd, write, commit } = branched({ "a.rb": "" });
  write("b.rb", "");
  commit();
  expect(failure(folderWith({}), "main")).toContain("needs a Git repository");
  expect(failure(cwd, "origin/main")).toMatch(/no commit "origin\/main".*git fetch/);
  expect(failure(cwd, "--all")).toContain('no commit "--all"');
  const clone = folderWith({});
  git(clone, "clone", "--depth=1", "--no-single-branch", pathToFileURL(cwd).href, ".");
  expect(failure(clone, "origin/main")).toMatch(/too shallow.*fetch-depth: 0/);
  expect(failure(clone, "HEAD~1")).toContain("git fetch --unshallow");
});
