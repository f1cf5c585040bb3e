import { expect, test } from "vitest";
import { kindWithId } from "../../server/analysis/documentKinds";
import { hoverAt } from "../../server/analysis/hover/hover";
import { quickHoverAt, SHORTEST_WORTH_LEXING } from "../../server/analysis/hover/quickHover";
import { canInspect } from "../../server/analysis/steps";
import { generate } from "../oracle/grammar";
import { ALL_CASES } from "../rules/allCases";
import { analyse } from "../support/cursor";
import { JAVASCRIPT, RUBY, spelledOut, TYPESCRIPT } from "./programGrammars";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 1000);

/** Gives how many of the source's literals had a quick hover. */
function expectSameHovers(languageId: string, source: string) {
  const analysis = analyse(languageId, source);
  if (analysis.file.hasSyntaxError) return 0;
  const long = source.padEnd(SHORTEST_WORTH_LEXING);
  return [...source.matchAll(/\d\.\d|\de/g)].filter(({ index }) => {
    const quick = quickHoverAt(long, kindWithId(languageId)!, index);
    if (!quick) return false;
    expect(quick, `${index} in ${source}`).toEqual(hoverAt(analysis, index, { integers: true }));
    expect(canInspect(analysis, index)).toBe(true);
    return true;
  }).length;
}

const total = (counts: number[]) => counts.reduce((sum, count) => sum + count, 0);

test("a hover without a parse is the usual hover, in every rule's cases", () => {
  expect(
    total(ALL_CASES.map(([languageId, source]) => expectSameHovers(languageId, source))),
  ).toBeGreaterThan(50);
});

test.each([
  "Integer('0.3') / a * 1.5",
  "f(1 / 0, 1.5)",
  "format '%.2f', 2.675",
  "module Tax\n  RATE = 0.1\nend\nTax::RATE * 1.5",
])("a literal is not alone in %j", (source) => {
  const offset = source.length - 2;
  expect(analyse("ruby", source).file.numberAt(offset)).toBeDefined();
  expect(quickHoverAt(source.padEnd(SHORTEST_WORTH_LEXING), kindWithId("ruby")!, offset)).toBeUndefined();
});

test.each(Object.entries({ ruby: RUBY, javascript: JAVASCRIPT, typescript: TYPESCRIPT }))(
  "and in random %s programs",
  (languageId, grammar) => {
    const programs = generate(grammar, RUNS, 5).map(spelledOut);
    expect(total(programs.map((source) => expectSameHovers(languageId, source)))).toBeGreaterThan(RUNS / 4);
  },
);
