import fc from "fast-check";
import { expect, test } from "vitest";
import { mayHaveFindings } from "../../server/analysis/check";
import { kindWithId } from "../../server/analysis/documentKinds";
import { Screen } from "../../server/analysis/screening/screen";
import { ALL_CASES } from "../rules/allCases";
import { analyse } from "../support/cursor";
import { withAndWithoutShortcuts } from "../support/everyToken";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 3000);

const FILLERS: Record<string, string[]> = {
  ruby: ["\n", " # it's (a\n", "\n# note\n", "\n\n", " \\\n", " "],
  other: ["\n", " // it's (a;\n", "\n// note\n", " /* ) */ ", "\n/**\n * note;\n */\n", "\r\n", " "],
};

function expectSameFindings(languageId: string, source: string) {
  const { quick, thorough } = withAndWithoutShortcuts(analyse(languageId, source));
  expect(quick, source).toEqual(thorough);
  return thorough.length;
}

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

test.each([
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
])("ordinary %s is not even parsed", (languageId, source) => {
  expect(mayHaveFindings(new Screen(source, kindWithId(languageId)!), {})).toBe(false);
});
