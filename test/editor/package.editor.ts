import { listFiles, PackageManager } from "@vscode/vsce";
import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { contributes, icon } from "../../package.json";
import { ROOT, VSIX } from "./support/vsix";

test("the .vsix is under 3 MB", () => {
  expect(statSync(VSIX).size).toBeLessThan(3_000_000);
});

test("it holds the icon, the licence and the notices, and no source", async () => {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  expect(files).toEqual(expect.arrayContaining([icon, "LICENSE", "dist/THIRD-PARTY-NOTICES.txt"]));
  expect(files.filter((file) => /\.(ts|map)$/.test(file))).toEqual([]);
});

test("it holds every page and picture that its walkthrough and its manual lead to", async () => {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  const linked = files
    .filter((file) => /^(dist|docs)\/.*\.md$/.test(file))
    .flatMap((file) =>
      [...readFileSync(join(ROOT, file), "utf8").matchAll(/\]\(([\w./-]+\.(?:md|png))[#)]/g)].map(
        ([, target]) => posix.join(file, "..", target!),
      ),
    );
  const pictures = contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.image));
  expect(linked).toContain("docs/cli.md");
  expect([...linked, ...pictures].filter((file) => !files.includes(file))).toEqual([]);
});

test.each(["decimal.js", "vscode-languageclient", "web-tree-sitter", "tree-sitter-ruby"])(
  "the notices name %s",
  (name) => {
    expect(readFileSync(join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"), "utf8")).toContain(`\n${name} `);
  },
);
