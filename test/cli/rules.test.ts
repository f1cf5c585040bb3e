import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULES } from "../../server/analysis/rules";
import { floatlens } from "../support/cli";

test("lists each rule with its level", () => {
  const rows = floatlens(["rules"]).stdout.trimEnd().split("\n");
  expect(rows.map((row) => row.split(/ {2,}/))).toEqual(
    RULES.map(({ id, level, summary }) => [id, level, summary]),
  );
});

test("explains one rule in the manual's words, without its markup or the next section", () => {
  const manual = readFileSync("docs/rules.md", "utf8");
  const { stdout, status } = floatlens(["rules", "inexact-literal"]);
  expect(status).toBe(0);
  expect(stdout).toContain(/### `inexact-literal`\s+(.+)/.exec(manual)![1]);
  expect(stdout).toContain("    # Bad\n");
  expect(stdout).not.toMatch(/```|\]\(|##/);
});

test("names the rules where there is no such one", () => {
  expect(floatlens(["rules", "\u001bnone"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/There is no rule "\\u001bnone"\. Use one of: lossy-literal, /),
  });
});
