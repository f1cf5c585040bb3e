import { expect, test } from "vitest";
import { findingsIn, fixed, fixesAt, rulesIn } from "../support/cursor";

const linesReported = (languageId: string, source: string) =>
  findingsIn(languageId, source).map(({ start }) => source.slice(0, start).split(/\r\n|\r|\n/).length);

test.each([
  ["ruby", "1e400 # floatlens-disable-line\n1e400", [2]],
  ["ruby", "# floatlens-disable-next-line\n1e400\n1e400", [3]],
  ["ruby", "# floatlens-disable-next-line\r\n1e400\r\n1e400", [3]],
  ["ruby", "# floatlens-disable-next-line\r1e400\r1e400", [3]],
  ["ruby", "# floatlens-disable-next-line\n\n1e400", [3]],
  ["ruby", "1e400\n# floatlens-disable-file\n0.3.to_r", []],
  ["ruby", "# floatlens-disable-file out-of-range\n1e400\n0.3.to_r", [3]],
  ["ruby", "[1e400, 0.3.to_r] # floatlens-disable-line float-to-exact, out-of-range -- on purpose", []],
  ["ruby", "1e400 # floatlens-disable-line -- on purpose", []],
  ["ruby", "1e400 # floatlens-disable-line lossy-literal", [1]],
  ["ruby", "1e400 # floatlens-disable-lines", [1]],
  ["ruby", 'x = 1e400, "# floatlens-disable-line"', [1]],
  ["javascript", "f(/* floatlens-disable-line out-of-range */ 1e400)\n1e400", [2]],
  ["javascript", "Math.floor(\n19.99 * 100) // floatlens-disable-line", []],
  ["javascript", "1e400; // eslint-disable-line no-loss-of-precision\n1e400", [2]],
  [
    "javascript",
    "// eslint-disable-next-line no-undef, @typescript-eslint/no-loss-of-precision -- why\n1e400",
    [],
  ],
  ["javascript", "1e400 // eslint-disable-line no-undef", [1]],
  [
    "javascript",
    "1e400;\n/* eslint-disable no-loss-of-precision */\n1e400;\n/* eslint-enable */\n1e400",
    [1, 5],
  ],
  ["javascript", '/* eslint no-loss-of-precision: "off" */\n1e400', []],
  ["javascript", "/* eslint-disable */\n1e400;\n0.1 + 0.2 === 0.3", [3]],
])("%s: %j", (languageId, source, lines) => {
  expect(linesReported(languageId, source)).toEqual(lines);
});

test.each([
  ["ruby", "def f\n  ‸1e400\nend", "def f\n  # floatlens-disable-next-line out-of-range\n  1e400\nend"],
  ["javascript", "f();\r\n\t‸1e400", "f();\r\n\t// floatlens-disable-next-line out-of-range\r\n\t1e400"],
  [
    "ruby",
    "# floatlens-disable-next-line float-time\n‸1e400",
    "# floatlens-disable-next-line out-of-range, float-time\n1e400",
  ],
  [
    "typescript",
    "// @ts-expect-error\nf(‸1e400)",
    "// @ts-expect-error\nf(1e400) // floatlens-disable-line out-of-range",
  ],
  ["javascript", "`a\n${‸1e400}`\n", "`a\n${1e400}` // floatlens-disable-line out-of-range\n"],
])("the action adds a comment in %s: %j", (languageId, source, expected) => {
  expect(fixed(languageId, source, /for this line/)).toBe(expected);
  expect(rulesIn(languageId, expected)).toEqual([]);
});

test.each([
  ["ruby", "<<~TEXT\n  a\n  #{‸1e400}\n  b\nTEXT\n"],
  ["ruby", "<<~TEXT\n  #{‸1e400}\nTEXT\n"],
  ["javascriptreact", "<p>\n  {‸1e400}\n</p>"],
])("no comment is put into text in %s: %j", (languageId, source) => {
  const titles = fixesAt(languageId, source).map(({ title }) => title);
  expect(titles.filter((title) => title.startsWith("Disable"))).toEqual([
    "Disable out-of-range for this file",
  ]);
});

test("a comment for the file goes below the shebang", () => {
  expect(fixed("ruby", "#!/usr/bin/env ruby\n‸1e400", /for this file/)).toBe(
    "#!/usr/bin/env ruby\n# floatlens-disable-file out-of-range\n1e400",
  );
});
