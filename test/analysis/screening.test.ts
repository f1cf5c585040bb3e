import fc from "fast-check";
import { expect, test } from "vitest";
import { check, mayHaveFindings, screenOf } from "../../server/analysis/check";
import { kindWithId } from "../../server/analysis/documentKinds";
import { hintsIn, LONGEST_UNSCREENED } from "../../server/analysis/inlayHints";
import type { RuleLevels } from "../../shared/settings";
import { generate, Random } from "../oracle/grammar";
import { ALL_CASES } from "../rules/allCases";
import { analyse, findingsIn } from "../support/cursor";
import { EACH_RULE_ALONE, withAndWithoutShortcuts } from "../support/everyToken";
import { JAVASCRIPT, RUBY, spelledOut, TYPESCRIPT } from "./programGrammars";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 3000);

const FILLERS: Record<string, string[]> = {
  ruby: ["\n", " # it's (a\n", "\n# note\n", "\n\n", " \\\n", " "],
  other: ["\n", " // it's (a;\n", "\n// note\n", " /* ) */ ", "\n/**\n * note;\n */\n", "\r\n", " "],
};

function expectSameFindings(languageId: string, source: string, levels?: RuleLevels[]) {
  const { quick, thorough } = withAndWithoutShortcuts(analyse(languageId, source), levels);
  expect(quick, source).toEqual(thorough);
  return thorough.length;
}

const screened = (languageId: string, source: string) => screenOf(source, kindWithId(languageId)!);

/** Code that does not parse is checked on a best-effort basis, by either way. */
function parses(languageId: string, source: string) {
  return !analyse(languageId, source).file.hasSyntaxError;
}

test("no shortcut changes the findings of any rule's cases", () => {
  const found = ALL_CASES.map(([languageId, source]) => expectSameFindings(languageId, source));
  expect(found.filter((count) => count > 0).length).toBeGreaterThan(150);
});

test("nor with line breaks and comments between any two tokens", () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 });
  let found = 0;
  for (const [[languageId, source], breaks] of fc.sample(fc.tuple(fc.constantFrom(...ALL_CASES), changes), {
    seed: 7,
    numRuns: RUNS,
    unbiased: true,
  })) {
    const tokens = source.match(/"[^"]*"|'[^']*'|[\w$]+(\.\d\w*)?\??|[-+*=!<>|~]+|[^]/g)!;
    const fillers = FILLERS[languageId] ?? FILLERS.other!;
    for (const [place, filler] of breaks) tokens[place % tokens.length] += fillers[filler % fillers.length]!;
    if (parses(languageId, tokens.join(""))) found += expectSameFindings(languageId, tokens.join(""));
  }
  expect(found).toBeGreaterThan(RUNS / 4);
});

test("nor with any operand moved into a variable", () => {
  let found = 0;
  for (const [languageId, source] of ALL_CASES.filter(([, code]) => !code.includes("\n"))) {
    const { file } = analyse(languageId, source);
    const parts = file.expressions(/\S/).map(({ start, end }) => ({ start, end }));
    for (const { start, end } of parts) {
      const declaration =
        { ruby: "", javascript: "const ", typescript: "const " }[languageId] +
        (languageId === "typescript" ? "held: number" : "held");
      const moved = `${declaration} = ${source.slice(start, end)};\nother = held;\n${source.slice(0, start)}held${source.slice(end)}`;
      if (parses(languageId, moved)) found += expectSameFindings(languageId, moved);
    }
  }
  expect(found).toBeGreaterThan(400);
});

test("nor with each rule on by itself", () => {
  const found = ALL_CASES.map(([languageId, source]) =>
    expectSameFindings(languageId, source, EACH_RULE_ALONE),
  );
  expect(found.filter((count) => count > 0).length).toBeGreaterThan(150);
});

test("nor where the lexer is doubted, and the text is searched instead", () => {
  const candidates = { offsetsOf: () => [], isDoubtful: true };
  for (const [languageId, source] of ALL_CASES) {
    const found = check(analyse(languageId, source), {
      levels: {},
      candidates,
      onRuleError: expect.unreachable,
    });
    expect(
      found.map(({ message }) => message),
      source,
    ).toEqual(findingsIn(languageId, source).map(({ message }) => message));
  }
});

test.each(Object.entries({ ruby: RUBY, javascript: JAVASCRIPT, typescript: TYPESCRIPT }))(
  "nor in random %s programs, none of which the lexer doubts",
  (languageId, grammar) => {
    const programs = generate(grammar, RUNS, 7)
      .map(spelledOut)
      .filter((source) => parses(languageId, source));
    expect(programs.filter((source) => screened(languageId, source).isDoubtful)).toEqual([]);
    const found = programs.filter((source) => expectSameFindings(languageId, source) > 0);
    expect(found.length).toBeGreaterThan(RUNS / 10);
  },
);

test.each(Object.entries({ ruby: RUBY, javascript: JAVASCRIPT }))(
  "nor in those %s programs with a slip that still parses",
  (languageId, grammar) => {
    const random = new Random(7);
    const slips = generate(grammar, RUNS, 9).map((program) => {
      const [source, mark] = [spelledOut(program), random.pick(["", ..."\"'`(){/<\n.:?%=| "])];
      const at = random.between(0, source.length - 1);
      return source.slice(0, at) + mark + source.slice(at + random.between(0, 3));
    });
    const found = slips.filter(
      (source) => parses(languageId, source) && expectSameFindings(languageId, source) > 0,
    );
    expect(found.length).toBeGreaterThan(RUNS / 30);
  },
);

test.each([
  ["javascript", "let a = 0.1 + 0.2;\nf(() => { g(() => a++); let a = 0; });\nif (a > 0.3) f();"],
  ["javascript", "const a = 0.1 + 0.2;\nfunction f(a) { a += 1; }\nif (a > 0.3) f();"],
  ["javascript", "const f = () => a > 0.3;\nconst a = 0.1 + 0.2;"],
  ["ruby", "a = 0.1 + 0.2\nlist.each { |a| a += 1 }\ndef f\n  a += 1\nend\np a > 0.3"],
  ["ruby", "def weight\n  (19.99 * 100).to_i / 1000 if unit == 'g'\nend"],
  ["ruby", "0.3 .\n \\\n # it's (a\nto_r"],
  ["ruby", "a = 1\n######################################## it's\n0.3.to_r"],
  ["ruby", "[0.1, 0.2].inject(:+) > 0.3"],
  ["ruby", "[true || x, 0.1 + 0.2].last > 0.3"],
  // In these the lexer loses its way.
  ["javascript", "x = {} / 2 + Math.floor(19.99 * 100);"],
  ["javascript", "x = Math.floor(19.99 * 100);\nf(`half typed"],
  ["javascript", "Math.floor(parseFloat(pick(() => {\n  a();\n  return b;\n})) * 100)"],
  ["javascript", "x = `\n// ${Math.floor(19.99 * 100)}\n`"],
  ["ruby", "<<~TEXT\n# Due: #{(19.99 * 100).to_i}\n#{0.3.to_r}\nTEXT"],
  ["ruby", "module Tax\n  RATE = 0.1\nend\nTax::RATE * 3 == 0.3"],
  ["javascript", "const prixé = 0.1 + 0.2;\nif (prixé > 0.3) f();"],
])("nor in %s: %j", (languageId, source) => {
  expect(expectSameFindings(languageId, source)).toBeGreaterThan(0);
});

test.each([
  [
    "javascript",
    "/**\n * 0.1 + 0.2 === 0.3\n */\nfunction f(list) {\n  for (let i = 0; i < list.length; i++) {\n    if (list[i].kind === 'a') draw(0.1, 0.2);\n  }\n}",
  ],
  ["ruby", "# (19.99 * 100).to_i\ndef f(a, b)\n  return a.to_s if a == b\n  sleep 0.1\nend"],
  ["javascript", "const rate = 0.1;\nif (rate > 0.05 || rate === 0.3) f();"],
  ["ruby", "sum = 0.0\nlist.each { |x| sum += x }\nmean = sum / list.size\n(mean / 12.5).floor if sum > 0.5"],
  ["ruby", "expect(order.code).to eq('4242')\nputs '19.99 * 100 == 1999', %w[0.1 == 0.3]"],
  ["typescript", "const rate = 0.1 * 3;\nfunction f(a: Map<string, A | null>) {\n  return a.size > rate;\n}"],
  ["javascriptreact", "const x = 0.1 * 3;\nf(<p>it's {x} == 0.3</p>);"],
])("ordinary %s is not even parsed", (languageId, source) => {
  expect(mayHaveFindings(screened(languageId, source), {})).toBe(false);
});

test.each(Object.entries({ ruby: RUBY, javascript: JAVASCRIPT }))(
  "screening a long span of %s changes none of its hints",
  (languageId, grammar) => {
    let found = 0;
    for (const source of generate(grammar, RUNS / 3, 8).map(spelledOut)) {
      const analysis = analyse(languageId, source);
      if (analysis.file.hasSyntaxError) continue;
      const [short, long] = [source.length, LONGEST_UNSCREENED + 1].map((end) =>
        hintsIn(analysis, { start: 0, end }, "all"),
      );
      expect(long, source).toEqual(short);
      found += short!.length;
    }
    expect(found).toBeGreaterThan(RUNS / 6);
  },
);
