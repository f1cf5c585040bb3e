import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { expectAsLabelled, readCases } from "../support/cases";
import { checkJson, folderWith } from "../support/cli";

const CASES = readCases(join(__dirname, "frontEnds.jsonl")).map((each, index) => ({ ...each, index }));
let checked: ReturnType<typeof checkJson>;

beforeAll(() => {
  const entries = CASES.flatMap(({ files, index }) =>
    Object.entries({ "package.json": "{}", ...files }).map(([path, text]) => [`${index}/${path}`, text]),
  );
  checked = checkJson(folderWith(Object.fromEntries(entries)), "--no-cache", "--audit");
}, 60_000);

test("no rule fails on them", () => expect(checked.stderr).not.toContain("failed"));

test.each(CASES)("$index, $kind, $expect: $why", ({ index, expect: label }) => {
  expectAsLabelled(
    label,
    checked.problems.filter(({ file }) => String(file).startsWith(`${index}/`)),
  );
});
