import { expect, test } from "vitest";
import { ConfigFinder } from "../../server/config/finder";

test.each([
  ["file://host/share/a/b.rb", "file://host/share/"],
  ["file:////host/share/a/b.rb", "file:////host/share/"],
  ["file:///c%3A/a/b.rb", "file:///c%3A/"],
  ["file:///home/a/b.rb", "file:///"],
  ["file://localhost/home/b.rb", "file://localhost/"],
  ["vscode-vfs://github/a/b.rb", "vscode-vfs://github/"],
])("the search for a configuration from %s ends at %s", async (file, root) => {
  const asked: string[] = [];
  await new ConfigFinder(async (uri) => void asked.push(uri)).policyFor(file);
  expect(asked.at(-1)).toBe(`${root}.floatlens.json`);
});
