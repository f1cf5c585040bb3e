import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { analyse, findingsIn, fixed, rulesIn } from "../support/cursor";
import { runInNode } from "../support/node";

const IMPORTS = `import { Decimal } from "decimal.js"; import Big from "big.js"; import BN from "bignumber.js";
import _, { floor, toInteger } from "lodash";`;

/** Each gives the cents in `x`. It is faulty if the real library makes other digits than 1999 of 19.99, or 7 of 0.07. */
const IN_CENTS = [
  ...["ROUND_DOWN", "ROUND_UP", "ROUND_FLOOR", "ROUND_CEIL", "ROUND_HALF_EVEN", "ROUND_HALF_UP"].flatMap(
    (mode) => [
      `new Decimal(x).toDecimalPlaces(0, Decimal.${mode})`,
      `new Decimal(x).toFixed(0, Decimal.${mode})`,
      `new BN(x).integerValue(BN.${mode})`,
      `new BN(x).dp(0, BN.${mode})`,
      `new BN(x).toFormat(0, BN.${mode})`,
    ],
  ),
  ...[0, 1, 2, 3].flatMap((mode) => [`new Big(x).round(0, ${mode})`, `new Big(x).toFixed(0, ${mode})`]),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((mode) => `new Decimal(x).toDP(0, ${mode})`),
  "new Big(x).round(0, Big.roundDown)",
  "new Big(x).round(0, Big.roundHalfEven)",
  "new Big(x).round()",
  "new Big(x).prec(12)",
  "new Big(x).prec(12, Big.roundDown)",
  "new BN(x).integerValue()",
  "new BN(x).toFormat(0)",
  "new BN(x).toFormat()",
  "new BN(x).precision(12)",
  "new BN(x).precision(12, BN.ROUND_DOWN)",
  "new Decimal(x).toNearest(1)",
  "new Decimal(x).toNearest(1, Decimal.ROUND_DOWN)",
  "new Decimal(x).toSD(12)",
  "new Decimal(x).toSD(20)",
  "new Decimal(x).toDP(18)",
  "new Decimal(x).toFixed()",
  "new Decimal(x).toFixed(0)",
  "new Decimal(x).floor()",
  "Decimal.mul(x, 1)",
  "Decimal.mul(1, x)",
  "Decimal.add(x, 0).toDP(0)",
  "Decimal.round(x)",
  "Decimal.floor(x)",
  "_.floor(x)",
  "_.floor(x, 1)",
  "_.ceil(x)",
  "_.round(x)",
  "_.round(x, 2)",
  "_.toInteger(x)",
  "_.toSafeInteger(x)",
  "Math.floor(_.clamp(x, 0, 5000))",
  "floor(x)",
  "toInteger(x)",
  "Math.floor(_.round(x, 6))",
  'x.toLocaleString("en")',
  'x.toLocaleString("en", { maximumFractionDigits: 20 })',
  'x.toLocaleString("en", { maximumSignificantDigits: 21 })',
  'x.toLocaleString("en", { maximumSignificantDigits: 12 })',
  'x.toLocaleString("en", { maximumFractionDigits: 0, roundingMode: "trunc" })',
  'x.toLocaleString("en", { maximumFractionDigits: 0, roundingMode: "halfEven" })',
  'new Intl.NumberFormat("en", { roundingMode: "ceil" }).format(x)',
  'new Intl.NumberFormat("en", { maximumFractionDigits: 2 }).format(x)',
  'new Intl.NumberFormat("en", { maximumFractionDigits: 20 }).format(x)',
];

test.each(IN_CENTS)("%s is reported if it goes wrong", (code) => {
  const source = `${IMPORTS}\nconst cents = (text) => { const x = parseFloat(text) * 100; return ${code}; };`;
  const results = runInNode(
    `${source}\n["19.99", "0.07"].map((text) => String(cents(text)).replace(",", "")).join(" ")`,
  );
  expect(rulesIn("javascript", source.replace("const cents", "export const f")).length > 0).toBe(
    results !== '"1999 7"',
  );
});

test("lodash's roundings are evaluated as lodash does them", () => {
  const lodash = createRequire(__filename)("lodash");
  for (const name of ["round", "floor", "ceil"]) {
    for (const value of [1.005, -1.005, 0.7999999999999999, 1998.9999999999998, 1.5e-7, -0.04, 4060]) {
      for (const places of [0, 2, -2, 8]) {
        const { file, evaluator } = analyse(
          "javascript",
          `import _ from "lodash"; _.${name}(${value}, ${places})`,
        );
        const call = file.parentOf(file.numbers()[0]!)!;
        expect(evaluator.valueOf(call)).toEqual({ type: "float", value: lodash[name](value, places) });
      }
    }
  }
});

// The results are those of web3-utils 1.10 and 4.3, ethers 5.8 and 6.17, and bn.js 5.2.
test.each([
  ['import { toBN } from "web3-utils"', "toBN", "raises Error"],
  ["const web3 = connect()", "web3.utils.toBN", "raises Error"],
  ['import { toBigInt } from "web3-utils"', "toBigInt", "raises RangeError"],
  ['import { ethers } from "ethers"', "ethers.BigNumber.from", "raises Error"],
  ['import { BigNumber as Whole } from "@ethersproject/bignumber"', "Whole.from", "raises Error"],
  ['import { getBigInt } from "ethers"', "getBigInt", "raises TypeError"],
  ['import BN from "bn.js"', "new BN", "1998"],
])("after %s, %s needs a whole number", (preamble, maker, result) => {
  const source = (argument: string) => `${preamble};\nexport const units = (text) => ${maker}(${argument});`;
  const findings = findingsIn("javascript", source("parseFloat(text) * 100"));
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining(result)]);
  const mended = source("Math.round(parseFloat(text) * 100)");
  expect(rulesIn("javascript", mended)).toEqual([]);
  expect(fixed("javascript", source("‸parseFloat(text) * 100"), /^Round instead/)).toBe(mended);
});

test("arithmetic reads a Decimal as a float", () => {
  const source = "export const cents = (price: Decimal) => Math.floor(price * 100)";
  expect(rulesIn("typescript", source)).toEqual(["float-truncation"]);
});

describe("matchers", () => {
  test.each([
    "(0.1 + 0.2).should.equal(0.3)",
    "(0.1 + 0.2).should.not.be.above(0.3)",
    "expect(0.1 + 0.2).toBeLessThanOrEqual(0.3)",
    "expect(0.1 + 0.2).not.toBeGreaterThan(0.3)",
    "expect(0.1 + 0.7).to.be.at.least(0.8)",
    "assert.isAtMost(0.1 + 0.2, 0.3)",
    "test('sum', (t) => t.is(0.1 + 0.2, 0.3))",
    "expect(x).to.equal(NaN)",
    'import { assert } from "chai"; assert.strictEqual(x, NaN)',
  ])("%s fails", (source) => expect(rulesIn("javascript", source)).toEqual(["float-equality"]));

  test.each([
    "expect(0.1 + 0.2).toBeLessThan(0.31)",
    "expect(x).toBe(NaN)",
    "expect(x).to.deep.equal(NaN)",
    "expect(x).to.eql(NaN)",
    'import assert from "node:assert"; assert.strictEqual(x, NaN)',
  ])("%s is sound", (source) => expect(rulesIn("javascript", source)).toEqual([]));

  test("a bound stays a bound when it is mended", () => {
    const source = "expect(‸0.1 + 0.2).toBeLessThanOrEqual(0.3)";
    expect(fixed("javascript", source, /toBeCloseTo/)).toBeUndefined();
    expect(fixed("javascript", source, /^Round off/)).toMatch(
      /^expect\(Number\(.*\)\)\.toBeLessThanOrEqual\(0\.3\)$/,
    );
  });
});
