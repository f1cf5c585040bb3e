import { expect, test } from "vitest";
import { lex } from "../../server/syntax/lexing";
import { Kind } from "../../server/syntax/lexing/tokens";
import { kindWithId } from "../../server/analysis/documentKinds";
import { analyse } from "../support/cursor";

function lexedNumbers(languageId: string, source: string) {
  const tokens = lex(source, kindWithId(languageId)!.grammar);
  expect(tokens.isDoubtful).toBe(false);
  return Array.from({ length: tokens.length }, (_, token) => token)
    .filter((token) => tokens.kind(token) === Kind.Number)
    .map((token) => tokens.end(token))
    .sort((a, b) => a - b);
}

test.each([
  ["ruby", "a = b / 1 / 2; puts /3/, ?4, ?\\M-5, :'6', %w[7 [8]], %(9 #{10}), $1, x ? 11 : 12"],
  ["ruby", "f(<<~A, <<'B', 1)\n  2 #{3}\n  A\n4 #{5}\nB\n6\n=begin\n7\n=end\n8\n__END__\n9 '"],
  ["ruby", "def /(a) = 1\ndef a=(b) 2 end\nalias % /\nx.class.end if 3\nwhile a do 4 end\nreturn if 5"],
  ["ruby", "class << self\n  f if: 1, end: 2\nend\nx.(3).+(4) { |a, (b, c), d = 5| 6 }\r\n7"],
  ["javascript", "#!/bin/1'\na = b / 1 / 2; if (a) /3[/']/.test(4); `5 ${6} ${`7${8}`}`; '9\\\r\n10' // 11"],
  ["javascript", "x = <a b='1' c={2}>it's 3 <b /> {4 < 5 ? <>6</> : 7}</a>; y = a?.5:8"],
  ["typescript", "const a = <number>1, f = <T>(b: T) => b! / 2 / 3, c = '</number>' as string"],
  ["typescriptreact", "const f = <T,>(b: T) => <List<T> a={1}>2'</List>, g: <T>(a: T) => 3 = h"],
])("the lexer and the parser find the same numbers in %s: %j", (languageId, source) => {
  const { file } = analyse(languageId, source);
  const parsed = file.numbers().map(({ end }) => end);
  expect(parsed.length).toBeGreaterThan(1);
  expect(lexedNumbers(languageId, source)).toEqual(parsed);
});

test.each(
  [
    ["javascript", `"${"\\n".repeat(4_000_000)}" + /${"[a]".repeat(500_000)}/ + 1`],
    ["ruby", `a\n${"# b\n".repeat(2_000_000)}.c + 1`],
  ].map(([languageId, source]) => ({ languageId: languageId!, source: source! })),
)("megabytes of $languageId text take no stack", ({ languageId, source }) => {
  expect(lexedNumbers(languageId, source)).toEqual([source.length]);
});

test.each([
  ["ruby", "def f\n  if a\nend"],
  ["ruby", "a = 'b"],
  ["ruby", "a = <<B\nc"],
  ["javascript", "f(a]"],
  ["javascript", "a = `b"],
  ["javascript", "a = <b c>d"],
])("unpaired %s is doubted: %j", (languageId, source) => {
  expect(lex(source, kindWithId(languageId)!.grammar).isDoubtful).toBe(true);
});
