import { join } from "node:path";
import { expect, test } from "vitest";
import { expectAsLabelled, readCases } from "../support/cases";
import { checkJson, folderWith } from "../support/cli";

test("each small front end is judged as it is labelled", () => {
  const cases = readCases(join(__dirname, "frontEnds.jsonl"));
  const entries = cases.flatMap(({ files }, index) =>
    Object.entries({ "package.json": "{}", ...files }).map(([path, text]) => [`${index}/${path}`, text]),
  );
  const { problems, stderr } = checkJson(folderWith(Object.fromEntries(entries)), "--no-cache", "--audit");
  expect(stderr).not.toContain("failed");
  for (const [index, { files, expect: label }] of cases.entries()) {
    const found = problems.filter(({ file }) => String(file).startsWith(`${index}/`));
    expect(() => expectAsLabelled(label, found), JSON.stringify(files)).not.toThrow();
  }
});
