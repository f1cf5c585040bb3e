import { describe, expect, test } from "vitest";
import { fixed, fixesAt } from "../support/cursor";
import { runInRuby } from "../support/ruby";

const BIG_DECIMAL = /^Convert to BigDecimal/;
const RATIONAL = /^Convert to (the )?Rational/;
const REQUIRE = 'require "bigdecimal"\n\n';

/** The source, then the Rational that either fix must make it give. */
const ONE_LITERAL: [string, string][] = [
  ["‸0.1", "1/10r"],
  ["‸1_000.000_1", "10000001/10000r"],
  ["‸0.12345678901234567890123", "Rational(12345678901234567890123, 10**23)"],
  ["‸1.5e-3", "3/2000r"],
  ["‸1e3", "1000"],
  ["‸1e400", "10**400"],
  ["‸+0.1", "1/10r"],
  ["-2.‸1.abs", "21/10r"],
  ["-2.‸1 ** 2", "-441/100r"],
  ["-2.‸1e-40.abs", "Rational(21, 10**41)"],
  ["f = ->(x) { x }; def self.g(x) = x; g -0.‸1", "-1/10r"],
  ["a = 1; a -0.‸1", "9/10r"],
  ["1 -0.‸1", "9/10r"],
  ["def self.h(x) = x; h(-0.‸1)", "-1/10r"],
  ["false ? 1 :0.‸1", "1/10r"],
  ["0.‸1if true", "1/10r"],
  ["{a:0.‸1}[:a]", "1/10r"],
  ["(-0.‸1) ** 2", "1/100r"],
];

test("each fix keeps the written value and the precedence in real Ruby", async () => {
  const programs = ONE_LITERAL.flatMap(([source, value]) =>
    [BIG_DECIMAL, RATIONAL].map(
      (title) =>
        `result = begin\n${fixed("ruby", source, title)}\nend; !result.is_a?(Float) && result.to_r == (${value})`,
    ),
  );
  const results = await runInRuby("3.3", programs);
  expect(programs.filter((_, index) => results[index] !== "true")).toEqual([]);
});

test("a whole calculation or comparison is converted at once", async () => {
  const sources = [
    "0.1 ‸+ 0.2 == 0.3",
    "0.1 + 0.2 == 0.‸3",
    "(‸0.1 + 0.7) * 10.0 >= 8",
    "-(0.1 * 3) == -0.‸3",
  ];
  const programs = sources.flatMap((source) =>
    [/all \d floats here to BigDecimal/, /all \d floats here to Rational/].map((title) =>
      fixed("ruby", source, title)!,
    ),
  );
  const results = await runInRuby("3.3", [...sources.map((source) => source.replace("‸", "")), ...programs]);
  expect(results).toEqual([...sources.map(() => "false"), ...programs.map(() => "true")]);
});

test("the shortest form is the same double", async () => {
  const literals = [
    "3.14159265358979323846",
    "-57563.232824357044",
    "100000000000.000000000001",
    "1.00000000000000000001e30",
    "2.2204460492503131e-16",
  ];
  const shortened = literals.map((literal) => fixed("ruby", `‸${literal}`, /shortest/));
  expect(shortened).toEqual(await runInRuby("3.3", literals));
  expect(fixed("ruby", "‸0.10", /shortest/)).toBeUndefined();
});

describe("require", () => {
  const line = 'require "bigdecimal"';
  const use = 'x = BigDecimal("0.1")';
  test.each([
    ["at the top", "x = 0.‸1", REQUIRE + use],
    [
      "below the shebang and magic comments",
      "#!/usr/bin/env ruby\n# frozen_string_literal: true\nx = 0.‸1",
      `#!/usr/bin/env ruby\n# frozen_string_literal: true\n\n${line}\n${use}`,
    ],
    [
      "below a licence, above a doc comment",
      "# Licence\n\n# Doc\nx = 0.‸1",
      `# Licence\n\n${line}\n\n# Doc\n${use}`,
    ],
    [
      "below the others",
      'require "a" # why\nrequire "b"\nx = 0.‸1',
      `require "a" # why\nrequire "b"\n${line}\n${use}`,
    ],
    ["not twice", `${line}\nx = 0.‸1`, `${line}\n${use}`],
    [
      "not beside bigdecimal/util",
      'require "bigdecimal/util"\nx = 0.‸1',
      `require "bigdecimal/util"\n${use}`,
    ],
    ["when the other comes too late", `x = 0.‸1\n${line}`, `${REQUIRE}${use}\n${line}`],
    ["when the other is conditional", `${line} if a\nx = 0.‸1`, `${REQUIRE}${line} if a\n${use}`],
    [
      "when the other is in another method",
      `def a\n${line}\nend\nx = 0.‸1`,
      `${REQUIRE}def a\n${line}\nend\n${use}`,
    ],
    ["when the other is a comment", `x = 0.‸1 # ${line}`, `${REQUIRE}${use} # ${line}`],
    ["with the file's quotes", "y = 'a'\nx = 0.‸1", "require 'bigdecimal'\n\ny = 'a'\nx = BigDecimal('0.1')"],
    [
      "with the file's line ends",
      "# encoding: utf-8\r\nx = 0.‸1\r\n",
      `# encoding: utf-8\r\n\r\n${line}\r\n${use}\r\n`,
    ],
  ])("goes %s", (_, source, expected) => {
    expect(fixed("ruby", source, BIG_DECIMAL)).toBe(expected);
  });
});

test("inside BigDecimal(), the literal is only quoted", () => {
  expect(fixed("ruby", "BigDecimal(0.‸8, 5)", BIG_DECIMAL)).toBe(`${REQUIRE}BigDecimal("0.8", 5)`);
});

test("nothing is offered in a pattern, though it is in its guard", async () => {
  const patterns = [
    "case 1\nin 0.‸1 then 1\nelse 2\nend",
    "1 in [0.‸1, *]",
    "1 in {a: -0.‸1 | 2}",
    "1 in 0.‸1..0.2",
    "1 in 1‸e-40",
  ];
  expect(patterns.flatMap((source) => fixesAt("ruby", source))).toEqual([]);
  const guard = fixed("ruby", "case 1\nin x if x > 0.‸1 then 1\nend", BIG_DECIMAL)!;
  expect(await runInRuby("3.3", [guard])).toEqual(["1"]);
});

test.each(["‸1", "‸1.5r", "‸1.5i", '"0.‸1"'])("nothing is offered on %s", (source) => {
  expect(fixesAt("ruby", source)).toEqual([]);
});
