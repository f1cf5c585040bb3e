import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { SETTLING_MILLISECONDS } from "../../server/cli/stamps";
import { checkJson, folderWith } from "../support/cli";
import { ORDER, ratesWith, schemaWith, SHOP } from "./shop";

/** Every file has settled by this clock, and so is taken on its stamp. It prints each Ruby file that is read. */
const LATER = `
  const { now } = Date;
  Date.now = () => now() + ${2 * SETTLING_MILLISECONDS};
  const fs = require("node:fs");
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) => {
    if (/\\.rb$/.test(path)) fs.writeSync(2, require("node:path").basename(path) + " ");
    return readFileSync(path, ...rest);
  };`;

const laterClock = () => `--require ${JSON.stringify(join(folderWith({ "later.cjs": LATER }), "later.cjs"))}`;
const itemWith = (body: string) => `class Item < ApplicationRecord\n${body}  attribute :fee, :float\nend\n`;
const FILES = {
  ...SHOP,
  "app/share.rb": "(LEVY * 100).to_i\n",
  "app/fee.rb": "(Item.first.fee * 100).to_i\n",
  "app/models/item.rb": itemWith(""),
  "lib/levy.rb": "LEVY = 0.29\n",
  "lib/other.rb": "OTHER = 1\n",
};

function put(root: string, path: string, text: string | undefined, byRenaming = false) {
  const target = join(root, path);
  mkdirSync(dirname(target), { recursive: true });
  if (text === undefined) return rmSync(target, { force: true });
  writeFileSync(byRenaming ? `${target}~` : target, text);
  if (byRenaming) renameSync(`${target}~`, target);
}

test("the cache agrees with --no-cache through random edits", () => {
  const versions: Record<string, (string | undefined)[]> = {
    "db/schema.rb": [
      schemaWith("float"),
      `\n${schemaWith("float")}`,
      schemaWith("decimal"),
      "broken",
      undefined,
    ],
    "db/migrate/20250101000000_add.rb": ["add_column :orders, :postage, :float\n", undefined],
    "app/models/item.rb": [itemWith(""), itemWith("  def name\n  end\n"), "class Item\nend\n"],
    "src/rates.ts": [ratesWith("0.29"), ratesWith("0.25"), ratesWith("0.57"), undefined],
    "src/rates/index.ts": [ratesWith("0.58"), undefined],
    "lib/levy.rb": ["LEVY = 0.29\n", "LEVY = 0.25\n", "", undefined],
    "lib/other.rb": ["LEVY = 0.5\n", "", undefined],
    ".gitignore": ["lib/\n", "", undefined],
    ".floatlens.json": ['{ "names": { "exact": ["postage"] } }', undefined],
  };
  const [root, later] = [folderWith(FILES), laterClock()];
  const edits = fc.constantFrom(
    ...Object.entries(versions).flatMap(([path, texts]) => texts.map((text) => [path, text] as const)),
  );
  const current = new Map<string, string | undefined>(Object.entries(FILES));
  const outputs = new Set<string>();
  for (let step = 0; step < Number(process.env.FLOATLENS_RUNS ?? 21); step++) {
    const [path, text] = fc.sample(
      edits.filter(([path, text]) => current.get(path) !== text),
      1,
    )[0]!;
    current.set(path, text);
    vi.stubEnv("NODE_OPTIONS", step % 5 === 4 ? "" : later);
    put(root, path, text, step % 2 === 0);
    // A run on one folder leaves the results of the others to be caught up later.
    if (step % 7 === 6) checkJson(root, "src");
    const { stdout } = checkJson(root);
    expect(stdout, `${path}: ${text}`).toBe(checkJson(root, "--no-cache").stdout);
    outputs.add(stdout);
  }
  expect(outputs.size).toBeGreaterThan(2);
}, 600_000);

test("after a change, only the files that rest on it are read", () => {
  const root = folderWith(FILES);
  vi.stubEnv("NODE_OPTIONS", laterClock());
  const before = checkJson(root);
  const after = (path: string, text: string) => {
    put(root, path, text, true);
    const { stderr, files, problems } = checkJson(root);
    return { read: [...new Set(stderr.trim().split(" "))].sort(), files, problems };
  };
  expect(before.files).toEqual(expect.arrayContaining(["app/fee.rb", "app/share.rb", "app/models/order.rb"]));

  expect(after("lib/other.rb", "OTHER = 2\nMORE = 3\n")).toMatchObject({
    read: ["other.rb"],
    files: before.files,
  });

  const moved = after("app/models/item.rb", itemWith("  def name\n  end\n"));
  expect(moved.read).toEqual(["fee.rb", "item.rb"]);
  expect(moved.problems.find(({ file }) => file === "app/fee.rb")!.trail).toContainEqual(
    expect.objectContaining({ file: "app/models/item.rb", line: 4 }),
  );

  const defined = after("lib/other.rb", "LEVY = 0.5\n");
  expect(defined.read).toEqual(["levy.rb", "other.rb", "share.rb"]);
  expect(defined.files).not.toContain("app/share.rb");
});

test("a method that comes to hide a column is seen from another file", () => {
  const root = folderWith({ ...FILES, "app/use.rb": "(Order.first.postage * 100).to_i\n" });
  vi.stubEnv("NODE_OPTIONS", laterClock());
  expect(checkJson(root).files).toContain("app/use.rb");
  put(root, "app/models/order.rb", ORDER.replace(/end\n$/, "  def postage\n  end\nend\n"));
  expect(checkJson(root).files).not.toContain("app/use.rb");
});

test("a name that another file behind `export *` comes to export is noticed", () => {
  vi.stubEnv("NODE_OPTIONS", laterClock());
  const root = folderWith({
    "package.json": "{}",
    "a.js": 'import { CUT } from "./terms/index.js";\nMath.floor(CUT * 100);\n',
    "terms/index.js": 'export * from "./first.js";\nexport * from "./second.js";\n',
    "terms/first.js": "export const OTHER = 1;\n",
    "terms/second.js": "export const MORE = 1;\n",
  });
  expect(checkJson(root).problems).toEqual([]);
  put(root, "terms/second.js", "export const CUT = 0.29;\n");
  expect(checkJson(root).problems).toMatchObject([{ file: "a.js", rule: "float-truncation" }]);
});
