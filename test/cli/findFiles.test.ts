import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkJson, floatlens, folderWith } from "../support/cli";

const FAULT = "x = 1e999\n";
const faulty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, FAULT]));

test("knows files by their names, in any case and with spaces and accents", () => {
  const names = ["Gemfile", "Rakefile", "UP.RB", "UP.TSX", "déjà vu/😀 #1 100%.js"].concat(
    ["rb", "rake", "gemspec", "ru", "jbuilder", "js", "jsx", "mjs", "cjs", "ts", "mts", "cts"].map(
      (end) => `a.${end}`,
    ),
  );
  const folder = folderWith(faulty(...names, "Gemfile.lock", "NotRakefile", "a.json", "a.py", "._a.rb"));
  expect(checkJson(folder)).toMatchObject({ files: names.sort(), stderr: "" });
});

test("knows scripts by their shebang", () => {
  const folder = folderWith({
    a: "#!/usr/bin/env ruby\nputs 1e999 unless x\n",
    b: `\uFEFF#!/usr/local/bin/ruby3.3 -w\r\n${FAULT}`,
    c: `#!/usr/bin/env -S TZ=UTC node --no-warnings\n${FAULT}`,
    d: `#!/usr/bin/env -S npx tsx\nlet x: number = 1e999\n`,
    shell: `#!/bin/sh node\n${FAULT}`,
    python: `#!/opt/ruby/bin/python\n${FAULT}`,
    binary: Buffer.alloc(600),
    "e.cgi": `#!/usr/bin/ruby\n${FAULT}`,
  });
  expect(checkJson(folder, ".", "e.cgi")).toMatchObject({ files: ["a", "b", "c", "d", "e.cgi"], stderr: "" });
});

test("skips a library that is copied among the assets, and no script of the project's own", () => {
  const withBanner = (banner: string) => `/*! ${banner} */\n${FAULT}`;
  const library = withBanner("Plotter v1.10.3 | Copyright 2013 | MIT licence");
  const folder = folderWith({
    "app/assets/javascripts/plotter.js": library,
    "src/plotter.js": library,
    "public/bundle.js": `${"use(a);\n".repeat(60_000)}${FAULT}`,
    "webapp/tabs.js": `if (typeof define === "function" && define.amd) define(tabs);\n${FAULT}`,
    "public/maps/tiles.js": withBanner("Tiles 1.6.0, for maps. (c) 2010"),
    "public/editor_7.9.3/model.js": FAULT,
    "samples/saved.html": `<script>${"use(a);\n".repeat(60_000)}${FAULT}</script>`,
    "public/charts.js": withBanner("Charts v. 0.4, released under the MIT licence"),
    "public/own.js": withBanner("Copyright 2013.05.03 Shop. Apache License, Version 2.0"),
    "public/notes.js": withBanner("Works around a fault in 1.10.3"),
  });
  expect(checkJson(folder).files).toEqual(["public/notes.js", "public/own.js", "src/plotter.js"]);
  expect(floatlens(["check"], { cwd: folder }).stdout).toContain("Skipped 7 scripts of a copied library.");
  expect(checkJson(folder, "app/assets/javascripts/plotter.js").files).toHaveLength(1);
});

test("skips a folder among the assets that has a licence of its own", () => {
  const folder = folderWith({
    ...faulty("public/plot/examples/a.js", "public/own/a.js", "public/a.js", "packages/plot/a.js"),
    ...Object.fromEntries(
      ["public/plot", "public", "packages/plot"].map((each) => [`${each}/LICENSE.txt`, ""]),
    ),
  });
  expect(checkJson(folder).files).toEqual(["packages/plot/a.js", "public/a.js", "public/own/a.js"]);
  expect(checkJson(folder, "public/plot").files).toEqual(["public/plot/examples/a.js"]);
});

test("takes no script for a copied library because its project lies in a folder of assets", () => {
  const folder = folderWith({
    "static/plotter/package.json": "{}",
    "static/plotter/src/index.js": `/*! Plotter v1.10.3 | MIT licence */\n${FAULT}`,
  });
  expect(checkJson(folder, "static/plotter").files).toEqual(["static/plotter/src/index.js"]);
});

test("skips dependencies and minified files unless they are named", () => {
  const folder = folderWith({
    ...faulty(".github/a.js", "node_modules/m/a.js", "lib/vendor/a.rb", "a.min.js", ".git/a.rb"),
    "bundle.js": `${"function f(a){return a+1};".repeat(100)}${FAULT}`,
    "wrapped.js": `${`${"function f(a){return a+1};".repeat(19)}\n`.repeat(9)}${FAULT}`,
    "table.js": `x=[${"1.5,".repeat(1_000)}1e999];`,
  });
  expect(checkJson(folder).files).toEqual([".github/a.js", "table.js"]);
  expect(floatlens(["check"], { cwd: folder }).stdout).toContain("Skipped 3 minified files.");
  expect(checkJson(folder, "node_modules", "lib/vendor/*.rb", "a.min.js", "bundle.js").files).toEqual([
    "node_modules/m/a.js",
    "lib/vendor/a.rb",
    "a.min.js",
    "bundle.js",
  ]);
});

test("checks a shop's own vendors, skips libraries, and says which", () => {
  const own = ["app/controllers/public/vendor/a.rb", "app/controllers/vendor/a.rb", "src/pages/vendor/a.ts"];
  const cwd = folderWith({
    ...faulty(...own, "vendor/a.rb", "app/assets/javascripts/vendor/a.js", "web/vendor/a.js"),
    Gemfile: "",
    "web/package.json": "{}",
  });
  expect(checkJson(cwd).files).toEqual(own);
  expect(checkJson(cwd, "app/controllers").files).toEqual(own.slice(0, 2));
  expect(checkJson(join(cwd, "app/controllers")).files).toEqual(["public/vendor/a.rb", "vendor/a.rb"]);
  expect(floatlens(["check"], { cwd }).stdout).toContain(
    "Skipped third-party code in vendor, web/vendor, app/assets/javascripts/vendor.",
  );
  expect(floatlens(["check", "*.rb", "Gemfile"], { cwd }).stdout).not.toContain("Skipped");
});

test("counts what git and the configuration ignore", () => {
  const cwd = folderWith({
    ...faulty("tmp/a.rb", "tmp/b.rb", "old.rb", "old.log", "db/seeds.rb"),
    ".gitignore": "tmp/\nold.*\n",
    ".floatlens.json": '{ "ignore": ["db/"] }',
  });
  expect(floatlens(["check"], { cwd }).stdout).toBe(
    "Checked 0 files: no problems. Skipped 2 paths that git ignores. Skipped 1 file that .floatlens.json ignores.\n",
  );
});

test("honours .gitignore files above and below, unless a path is named", () => {
  const folder = folderWith({
    ...faulty(
      "a.rb",
      "top.rb",
      "mine.rb",
      "dist/a.js",
      "src/top.rb",
      "src/a.gen.ts",
      "src/keep.gen.ts",
      "src/b.rb",
    ),
    ".git/info/exclude": "mine.rb\n",
    ".gitignore": "\uFEFFdist/\r\n/top.rb\r\n*.gen.ts\r\n",
    "src/.gitignore": "!keep.gen.ts\nb.rb\n",
  });
  expect(checkJson(folder).files).toEqual(["a.rb", "src/keep.gen.ts", "src/top.rb"]);
  expect(checkJson(join(folder, "src")).files).toEqual(["keep.gen.ts", "top.rb"]);
  expect(checkJson(folder, "dist", "top.rb").files).toEqual(["dist/a.js", "top.rb"]);
});

test("enters a folder that a nearer .gitignore takes back", () => {
  const folder = folderWith({
    ...faulty("build/a.js", "[src]/build/a.js", "[src]/build/a.gen.js"),
    ".gitignore": "build/\n*.gen.js\n",
    "[src]/.gitignore": "!build/\n",
  });
  expect(checkJson(folder).files).toEqual(["[src]/build/a.js"]);
});

test("takes globs, names that look like globs, and each file once", () => {
  const folder = folderWith(faulty("a.rb", "app/[id].ts", "app/i.ts", "app/x/b.js", "app/x/c.rb"));
  expect(checkJson(folder, "./app/**/*.{js,rb}").files).toEqual(["app/x/b.js", "app/x/c.rb"]);
  expect(checkJson(folder, "*.rb", "app/[id].ts", "./a.rb").files).toEqual(["a.rb", "app/[id].ts"]);
  expect(checkJson(folder, "*/x").files).toEqual(["app/x/b.js", "app/x/c.rb"]);
  expect(checkJson(folder, join(folder, "*.rb")).files).toEqual([join(folder, "a.rb").replaceAll("\\", "/")]);
  expect(checkJson(folder, "**/*.tsx")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("matches"),
  });
});

test.skipIf(process.platform === "win32")("survives link loops, broken links and pipes", () => {
  const folder = folderWith(faulty("lib/z.rb"));
  const links = { "lib/up": "..", "lib/a.rb": "z.rb", "loop.rb": "loop.rb", "gone.rb": "none", self: "self" };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
  execFileSync("mkfifo", [join(folder, "pipe.rb")]);
  expect(checkJson(folder)).toMatchObject({
    files: ["lib/z.rb"],
    stderr: "gone.rb: There is no such file or folder.\nloop.rb: Its symbolic links form a loop.\n",
    status: 2,
  });
  expect(checkJson(folder, "pipe.rb").stderr).toBe("pipe.rb: It is not a regular file.\n");
});

test("reads standard input under the name and the configuration of a file that need not exist", () => {
  const cwd = folderWith({ ".floatlens.json": '{ "rules": { "out-of-range": "error" } }' });
  const run = (...args: string[]) => floatlens(["check", "--format", "json", ...args], { cwd, input: FAULT });
  expect(JSON.parse(run("--no-cache", "--stdin-filename", "new/a.ts").stdout)).toMatchObject([
    { file: "new/a.ts", severity: "error" },
  ]);
  expect(run("--stdin-filename", "a.rb", "-").status).toBe(1);
  expect(run("-")).toMatchObject({ status: 2, stderr: expect.stringContaining("needs --stdin-filename") });
  expect(run("--stdin-filename", "a.rb", "b.rb")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no paths"),
  });
});
