import { describe, expect, test } from "vitest";
import { fixed, fixesAt, rulesIn } from "../support/cursor";
import { runInNode } from "../support/node";

const DECIMAL = /^Convert to !?new /;
const lastLine = (text?: string) => text?.split("\n").at(-1);
const titles = (languageId: string, source: string) =>
  fixesAt(languageId, source)
    .filter(({ title }) => !title.startsWith("Disable"))
    .map(({ title }) => title.split(" ").slice(0, -1).join(" "));

describe("to Decimal", () => {
  test.each([
    ["‸0.1", 'new Decimal("0.1")', "0.1"],
    ["‸-.5", 'new Decimal("-0.5")', "-0.5"],
    ["‸1_000.", 'new Decimal("1000")', "1000"],
    ["‸0.12345678901234567890123", 'new Decimal("0.12345678901234567890123")', "0.12345678901234567890123"],
    ["‸0.1 + x", 'new Decimal("0.1").plus(x)', "3.1"],
    ["x * ‸0.1", 'new Decimal(x).times("0.1")', "0.3"],
    ["(x + 0x10) ‸* 0.1", 'new Decimal(x).plus("16").times("0.1")', "1.9"],
    ["x - x * ‸0.1", 'new Decimal(x).minus(new Decimal(x).times("0.1"))', "2.7"],
    ["-(x % ‸0.7) / 2", 'new Decimal(x).mod("0.7").neg().div("2")', "-0.1"],
    ["‸1.1 ** 2", 'new Decimal("1.1").pow(2)', "1.21"],
    ["(0, x) * ‸0.1", 'new Decimal((0, x)).times("0.1")', "0.3"],
    ["‸0.1 + 0.2 === 0.3", 'new Decimal("0.1").plus("0.2").eq("0.3")', "true"],
    ["x * ‸0.1 !== 0.3", '!new Decimal(x).times("0.1").eq("0.3")', "false"],
    ["x * 0.1 <= ‸0.3", 'new Decimal(x).times("0.1").lte("0.3")', "true"],
    ['"Due: " + x * ‸0.1', '"Due: " + new Decimal(x).times("0.1").toFixed()', '"Due: 0.3"'],
    ["‸1.005.toFixed(2)", 'new Decimal("1.005").toFixed(2)', '"1.01"'],
    ["function f() { return-‸0.1 } f()", 'function f() { return new Decimal("-0.1") } f()', "-0.1"],
  ])("%s", (source, rewritten, value) => {
    const result = fixed("javascript", `const x = 3;\n${source}`, DECIMAL);
    expect(lastLine(result)).toBe(rewritten);
    expect(runInNode(result!)).toBe(value);
  });

  test("a `number` annotation follows the value", () => {
    expect(lastLine(fixed("typescript", "const rate: number = ‸0.1;", DECIMAL))).toBe(
      'const rate: Decimal = new Decimal("0.1");',
    );
  });

  test.each([
    "type T = ‸0.1",
    "enum E { A = ‸0.1 }",
    "enum E { A = ‸0.1 * 2 }",
    "declare const a = ‸0.1",
    "x = { ‸0.1: 1 }",
    "class A { ‸0.1 = 1 }",
    "x = ‸0.1 as const",
    "x += ‸0.1",
    "x = a[‸0.1]",
    "x = ‸0.1 | 0",
    "x = ‸0.1 * 2n",
    "x = ‸0.1 /* why */ * y",
    "switch (x) { case ‸0.1: }",
    "x = ‸42",
  ])("is not offered in %s", (source) => {
    expect(fixesAt("typescript", source)).toEqual([]);
  });
});

describe("the import follows the file's style", () => {
  test.each([
    [
      "import a from 'node:os'\n‸0.1",
      "import a from 'node:os'\nimport Decimal from 'decimal.js'\nnew Decimal('0.1')",
    ],
    [
      'const a = require("node:os");\n‸0.1;',
      'const a = require("node:os");\nconst Decimal = require("decimal.js");\nnew Decimal("0.1");',
    ],
    [
      '#!/usr/bin/env node\r\n"use strict";\r\n‸0.1;',
      '#!/usr/bin/env node\r\n"use strict";\r\n\r\nconst Decimal = require("decimal.js");\r\nnew Decimal("0.1");',
    ],
    [
      '"use client";\nexport {};\n‸0.1;',
      '"use client";\n\nimport Decimal from "decimal.js";\nexport {};\nnew Decimal("0.1");',
    ],
    ['import D from "decimal.js";\n‸0.1;', 'import D from "decimal.js";\nnew D("0.1");'],
    [
      'const { Decimal } = require("decimal.js");\n‸0.1;',
      'const { Decimal } = require("decimal.js");\nnew Decimal("0.1");',
    ],
    [
      "class Decimal {};\n‸0.1;",
      'import DecimalJs from "decimal.js";\n\nclass Decimal {};\nnew DecimalJs("0.1");',
    ],
    [
      'import type Decimal from "decimal.js";\n‸0.1;',
      'import type Decimal from "decimal.js";\nimport { Decimal as DecimalJs } from "decimal.js";\nnew DecimalJs("0.1");',
    ],
  ])("%j", (source, expected) => {
    const result = fixed(source.includes("import type") ? "typescript" : "javascript", source, DECIMAL);
    expect(result).toBe(expected);
    expect(runInNode(result!)).toBe("0.1");
  });
});

test.each(["new Decimal", "Big", "new BigNumber", "new Decimal(0).plus"])(
  "inside %s the literal is only quoted",
  (callee) => {
    const header =
      'const Decimal = require("decimal.js").clone({ precision: 40 }), Big = Decimal, BigNumber = Decimal;\n';
    const source = `${header}${callee}(‸99909.0000010000001900019)`;
    const [best] = fixesAt("javascript", source);
    expect(best?.result).toBe(`${header}${callee}("99909.0000010000001900019")`);
    expect(runInNode(best!.result)).toBe("99909.0000010000001900019");
  },
);

describe("an unsafe integer", () => {
  const [STRING, BIGINT, SHORTEST] = [
    "Convert to the string",
    "Convert to the BigInt",
    "Write the shortest form,",
  ];

  test.each([
    ["‸9007199254740993", "9007199254740993"],
    ["‸-9_007_199_254_740_993", "-9007199254740993"],
    ["‸0x6A09E667F3BCC908", String(0x6a09e667f3bcc908n)],
    ["‸0400000000000000001", String(0o400000000000000001n)],
  ])("%s keeps every digit", (source, digits) => {
    expect(runInNode(fixed("javascript", `x = ${source}`, /the string/)!, { x: 0 })).toBe(`"${digits}"`);
    expect(runInNode(fixed("javascript", `x = ${source}`, /the BigInt/)!, { x: 0 })).toBe(`${digits}n`);
  });

  test.each([
    ["f(‸9007199254740993)", [SHORTEST]],
    ["const id = ‸9007199254740993; `${id}`", [STRING, BIGINT, SHORTEST]],
    ["‸9007199254740993 + 1", [BIGINT, SHORTEST]],
    ["x * ‸9007199254740993", [SHORTEST]],
    ["‸9007199254740993 + 1n", [BIGINT, SHORTEST]],
    ["Math.abs(‸9007199254740993)", [SHORTEST]],
    ["x = { ‸9007199254740993: 1 }", [SHORTEST]],
    ["enum E { A = ‸9007199254740993 }", [SHORTEST]],
    ["type T = ‸9007199254740993", [SHORTEST]],
  ])("in %s is offered only what can stand there", (source, expected) => {
    expect(titles("typescript", source)).toEqual(expected);
  });

  test("takes its annotation along", () => {
    expect(fixed("typescript", "const id: number = ‸9007199254740993", /BigInt/)).toBe(
      "const id: bigint = 9007199254740993n",
    );
  });
});

test.each([
  "3.14159265358979323846",
  "-1.00000000000000000001",
  "1.00000000000000000001.toFixed(1)",
  "1588987262754234368",
  "969697942212579348",
  "1234567890123456789012345",
])("the shortest form of %s is the same double, and is sound", (source) => {
  const result = fixed("javascript", `‸${source}`, /shortest/)!;
  expect(runInNode(result)).toBe(runInNode(source));
  expect(rulesIn("javascript", result)).toEqual([]);
});
