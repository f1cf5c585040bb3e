import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../server/analysis/fixes/fix";
import { findingsIn } from "../../support/cursor";
import { runInNode } from "../../support/node";
import { runInRuby } from "../../support/ruby";
import { CASES } from "./cases";

const LANGUAGES = ["javascript", "ruby"] as const;

function findingsOf(rule: string, languageId: string, source: string) {
  return findingsIn(languageId, source, {}, true).filter((finding) => finding.rule === rule);
}

function mended(rule: string, languageId: string, source: string) {
  const fix = findingsOf(rule, languageId, source)[0]
    ?.fixes()
    .find(({ refusal, isPartial }) => !refusal && !isPartial);
  return fix && applyEdits(source, fix.edits);
}

describe.each(Object.entries(CASES))("%s", (rule, cases) => {
  for (const languageId of LANGUAGES) {
    const { faulty = [], sound = [] } = cases[languageId] ?? {};
    for (const { grade, source, says = "" } of faulty) {
      test(`${grade}: ${source}`, () => {
        expect(findingsOf(rule, languageId, source)).toMatchObject([
          { audit: grade === "audit", message: expect.stringContaining(says) },
        ]);
        const result = mended(rule, languageId, source);
        if (result) expect(findingsOf(rule, languageId, result)).toEqual([]);
      });
    }
    for (const source of sound)
      test(`sound: ${source}`, () => expect(findingsOf(rule, languageId, source)).toEqual([]));
  }
});

test.each(LANGUAGES)(
  "real %s gives the wrong result, and the right one after the fix",
  async (languageId) => {
    const runs = Object.entries(CASES).flatMap(([rule, cases]) =>
      (cases[languageId]?.faulty ?? []).flatMap(({ source, run }) => {
        if (!run) return [];
        const [call, wrong, right] = run;
        const result = mended(rule, languageId, source);
        expect(result !== undefined, source).toBe(right !== undefined);
        const versions = [[source, wrong], ...(result ? [[result, right]] : [])];
        return versions.map(([code, gives]) => ({
          program: `${languageId === "ruby" ? "extend self\n" : ""}${code};\n${call}`,
          gives,
        }));
      }),
    );
    const programs = runs.map(({ program }) => program);
    const results =
      languageId === "ruby"
        ? await runInRuby("3.3", programs, 'require "bigdecimal"')
        : programs.map((program) => runInNode(program));
    expect(programs.map((program, index) => ({ program, gives: results[index] }))).toEqual(runs);
  },
);
