import { join } from "node:path";
import { expect, test } from "vitest";
import { expectAsLabelled, readCases } from "../support/cases";
import { checkJson, folderWith } from "../support/cli";

test.each([
  "cases.jsonl",
  "data.jsonl",
  "../rules/kinds.jsonl",
  "../flow/idioms/cases.jsonl",
  "../frameworks/frontEnds.jsonl",
  "../evidence/operations.jsonl",
  "../evidence/purposes.jsonl",
])("each small project in %s is judged as it is labelled", (table) => {
  const cases = readCases(join(__dirname, table));
  const entries = cases.flatMap(({ files }, index) =>
    Object.entries({ Gemfile: "", "package.json": "", ...files }).map(([path, text]) => [
      `${index}/${path}`,
      text,
    ]),
  );
  const checked = cases.map(({ files }, index) => `${index}/${Object.keys(files)[0]}`);
  const { problems, stderr } = checkJson(
    folderWith(Object.fromEntries(entries)),
    "--audit",
    "--no-cache",
    ...checked,
  );
  expect(stderr.replace(/^Checked \d+ of .*\n/gm, "")).toBe("");
  const misjudged = cases.filter((each, index) => {
    try {
      const own = problems.filter(({ file }) => file === checked[index]);
      expectAsLabelled(each.expect, own);
      return each.rule !== undefined && own.some(({ rule }) => rule !== each.rule);
    } catch {
      return true;
    }
  });
  expect(misjudged).toEqual([]);
});
