import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { actionsAt, safeEdits } from "../../server/analysis/actions";
import type { Analysis } from "../../server/analysis/analysis";
import { check } from "../../server/analysis/check";
import { explain, explainInWords } from "../../server/analysis/explain";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { placeNumbers } from "../../server/analysis/fixes/placeNumbers";
import { hoverAt } from "../../server/analysis/hover/hover";
import { floatTruncation } from "../../server/analysis/rules/floatTruncation";
import { toMarkdown } from "../../server/presentation/markdown";
import { NUMBER_LANGUAGES } from "../../shared/languages";
import { ALL_CASES } from "../rules/allCases";
import { createAnalyser, ROOT } from "../support/analyse";
import { analyse } from "../support/cursor";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 1500);
const EXAMPLES = [
  ["ruby", "invoice.rb"],
  ["typescript", "checkout.ts"],
  ["javascript", "payments.js"],
].map(([languageId, name]) => [languageId!, readFileSync(join(ROOT, "examples", name!), "utf8")] as const);

const piece = fc.constantFrom(
  ..."()[]{}\"'`/\\#%.,;:=<>+-*|&?!@$_ \n\r0159enrx😀é",
  "",
  "",
  "0.1",
  "end",
  "#{",
  "${",
  "/*",
  "<<~A\n",
  " * 100",
  "1e400",
);
const edit = fc.record({ at: fc.nat(), length: fc.nat(6), text: piece });

function edited(source: string, { at, length, text }: { at: number; length: number; text: string }) {
  const start = at % (source.length + 1);
  return source.slice(0, start) + text + source.slice(start + length);
}

function findingsOf(analysis: Analysis) {
  return check(analysis, {
    levels: { "inexact-literal": "info" },
    onRuleError(_rule, error) {
      throw error;
    },
  });
}

test.each(EXAMPLES)("random edits of %s give what a fresh parse gives", async (languageId, original) => {
  const following = await createAnalyser(languageId);
  const summary = (analysis: Analysis) => [
    analysis.file.numbers().map(({ start, text }) => `${start} ${text}`),
    findingsOf(analysis).map(({ start, message }) => `${start} ${message}`),
  ];
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 4 }), {
    seed: 3,
    numRuns: RUNS / 25,
    unbiased: true,
  })) {
    let text = original;
    // Each run ends by undoing its edits, so that broken and sound text follow one another.
    for (const next of [...edits.map((change) => (text = edited(text, change))), original]) {
      expect(summary(following.analyse(next)), next).toEqual(summary(analyse(languageId, next)));
    }
  }
});

test("an edit is found wherever it falls in a long text that repeats itself", async () => {
  const following = await createAnalyser("javascript");
  const line = "f(0.5);\n";
  const original = line.repeat(600);
  const numbers = (analysis: Analysis) =>
    analysis.file.numbers().map(({ start, text }) => `${start} ${text}`);
  for (const at of [0, 1016, 1024, 2048, 3776, original.length]) {
    for (const [removed, added] of [
      [0, line],
      [8, ""],
      [8, "f(1e5);\n"],
      [2048, "1;"],
    ] as const) {
      for (const text of [original, original.slice(0, at) + added + original.slice(at + removed)])
        expect(numbers(following.analyse(text))).toEqual(numbers(analyse("javascript", text)));
    }
  }
});

test("no request throws on truncated or mutated source, and no fix overlaps itself", () => {
  const mutation = fc.tuple(
    fc.constantFrom(...ALL_CASES),
    fc.array(edit, { maxLength: 2 }),
    fc.option(fc.nat(), { freq: 2 }),
  );
  let answers = 0;
  for (const [[languageId, source], edits, cut] of fc.sample(mutation, {
    seed: 4,
    numRuns: RUNS,
    unbiased: true,
  })) {
    const text = edits.reduce(edited, source).slice(0, cut === null ? undefined : cut % source.length);
    const analysis = analyse(languageId, text);
    expect(() => {
      const findings = findingsOf(analysis);
      applyEdits(text, safeEdits(findings));
      explain(analysis);
      toMarkdown(explainInWords(analysis));
      for (const { index: start, 0: token } of text.matchAll(/[\w.]+|\S|$/g)) {
        const span = { start, end: start + token.length };
        answers += toMarkdown(hoverAt(analysis, start, { integers: true })?.blocks ?? []) === "" ? 0 : 1;
        placeNumbers([{ ...span, kind: "decimal", text: "0.5" }], analysis);
        for (const { title, edits: changes } of actionsAt(analysis, span, findings)) {
          const sorted = changes.toSorted((a, b) => a.start - b.start || a.end - b.end);
          if (sorted.some(({ start: from }, index) => from < (sorted[index - 1]?.end ?? 0)))
            throw new Error(`${title} overlaps`);
        }
      }
    }, text).not.toThrow();
  }
  expect(answers).toBeGreaterThan(RUNS / 2);
});

test("no fix turns code that parses into code that does not", () => {
  let applied = 0;
  for (const [languageId, source] of ALL_CASES) {
    const analysis = analyse(languageId, source);
    const findings = findingsOf(analysis);
    const actions = [...source.matchAll(/[\w.]+|\S/g)].flatMap(({ index }) =>
      actionsAt(analysis, { start: index, end: index }, findings),
    );
    for (const result of new Set(actions.map(({ edits }) => applyEdits(source, edits)))) {
      expect(analyse(languageId, result).file.hasSyntaxError, result).toBe(false);
      applied++;
    }
  }
  expect(applied).toBeGreaterThan(1000);
});

test("the literal readers accept or refuse any text, and JavaScript's agrees with Node", () => {
  const text = fc.string({ unit: fc.constantFrom(..."00117899..__eE+-xXbodnrif "), maxLength: 7 });
  let accepted = 0;
  for (const spelling of fc.sample(text, { seed: 5, numRuns: RUNS * 20, unbiased: true })) {
    NUMBER_LANGUAGES.get("ruby")!.readLiteral(spelling);
    const literal = NUMBER_LANGUAGES.get("javascript")!.readLiteral(spelling);
    if (!literal) continue;
    accepted++;
    expect(
      literal.type === "float" ? literal.stored : literal.type === "integer" && literal.value,
      spelling,
    ).toBe(new Function(`return ${spelling}`)());
  }
  expect(accepted).toBeGreaterThan(RUNS);
});

test("a rule that throws is reported, and costs only itself", () => {
  const failure = new Error("broken");
  const broken = vi.spyOn(floatTruncation.calls!, "rounding").mockImplementation(() => {
    throw failure;
  });
  const onRuleError = vi.fn();
  const findings = check(analyse("ruby", "(19.99 * 100).to_i\n0.3.to_r"), { levels: {}, onRuleError });
  broken.mockRestore();
  expect(findings.map(({ rule }) => rule)).toEqual(["float-to-exact"]);
  expect(onRuleError.mock.calls).toEqual([["float-truncation", failure]]);
});
