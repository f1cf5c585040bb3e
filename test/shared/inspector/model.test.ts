import { describe as group, expect, test } from "vitest";
import { describe } from "../../../shared/inspector/description";
import { fieldMeanings } from "../../../shared/inspector/fields";
import { narrowFormatsOf } from "../../../shared/inspector/formats";
import { numberLineOf } from "../../../shared/inspector/numberLine";
import { flipBit, neighbourOf, type Specimen, specimenOf } from "../../../shared/inspector/specimen";
import { readTyped } from "../../../shared/inspector/typed";
import { javascript } from "../../../shared/languages/javascript";
import { ruby } from "../../../shared/languages/ruby";
import { doubleWithBits, seededDoubles } from "../../support/doubles";
import { typed } from "./support";

const fact = (specimen: Specimen, name: string) =>
  describe(specimen, javascript).facts.find(({ label }) => label === name)!;

group("typed text", () => {
  test.each([
    ["0.1", 0.1, "a number"],
    [" −1_000.5 ", -1000.5, "a number"],
    ["0x10", 16, "a number"],
    ["40000000", 40000000, "a number"],
    ["12345e10", 12345e10, "a number"],
    ["-0", -0, "a number"],
    ["-Float::INFINITY", -Infinity, "a number"],
    ["9007199254740993n", 2 ** 53, "a number"],
    ["Rational(-1, 3)", -1 / 3, "a fraction"],
    ["1/-3", -1 / 3, "a fraction"],
    ["0x1.8p+1", 3, "a hex float"],
    ["0x3FB9_9999_9999_999A", 0.1, "the bits of a double"],
    ["3ff0000000000000", 1, "the bits of a double"],
    [`1 01111111111 ${"0".repeat(52)}`, -1, "the bits of a double"],
    ["0x3dcccccd", Math.fround(0.1), "the bits of a binary32"],
  ])("%s", (text, value, reading) => {
    expect([doubleWithBits(typed(text).bits), readTyped(text).reading]).toEqual([value, reading]);
  });

  test.each([
    ["abc", "is not a number, a fraction"],
    ["1/0", "divides by zero"],
    ["0x1.gp1", "is not a hex float"],
    ["1".repeat(30_000), "longer than the limit"],
  ])("names the fault %#", (text, message) => expect(() => readTyped(text)).toThrow(message));

  test("keeps a NaN's sign and payload", () => {
    const { bits } = typed("0xfff0000000000abc");
    expect(fieldMeanings(bits)).toMatchObject({ sign: "−", fraction: "signalling NaN, payload 0xabc" });
    expect(fieldMeanings(flipBit(bits, 51)).fraction).toBe("quiet NaN, payload 0xabc");
  });
});

group("the number line", () => {
  const near = (value: number) => expect.closeTo(value, 12);

  test("is even between powers of two, and puts 0.1 below its double", () => {
    // 0.1 × 2^56 is 7205759403792793.6, which rounds up by 0.4.
    expect(numberLineOf(typed("0.1"))).toEqual({
      previous: 0.1,
      stored: 0.5,
      next: 0.9,
      interval: { from: 0.3, to: 0.7, takesTies: true },
      meant: { at: near(0.5 - 0.4 * 0.4) },
    });
  });

  test.each([
    ["1", 0.5],
    ["-1", 2],
    ["2.2250738585072014e-308", 1],
    ["1.7976931348623157e308", 1],
  ])("at %s the interval below is %d of that above", (text, share) => {
    const { stored, interval } = numberLineOf(typed(text))!;
    expect((stored - interval.from) / (interval.to - stored)).toEqual(near(share));
  });

  test("has each zero and infinity take its own side", () => {
    const ends = (text: string) => Object.values(numberLineOf(typed(text))!.interval).slice(0, 2);
    expect(["0", "-0", "1e999", "-inf"].map(ends)).toEqual([
      [0.5, 0.7],
      [0.3, 0.5],
      [0.3, 1],
      [0, 0.7],
    ]);
    expect(numberLineOf(typed("NaN"))).toBeUndefined();
  });

  test("takes a tie exactly where JavaScript's parser does", () => {
    for (const whole of [2n ** 53n + 2n, 2n ** 53n + 4n])
      expect(numberLineOf(typed(`${whole}.0`))!.interval.takesTies).toBe(
        Number(`${whole + 1n}`) === Number(whole),
      );
  });

  test("marks a number that is off the line", () => {
    expect(numberLineOf(typed("-1e999"))!.meant).toEqual({ at: 0, beyond: "left" });
    const computed = specimenOf({ bits: "3ff0000000000000", meant: "2", computed: true });
    expect(numberLineOf(computed)!.meant).toEqual({ at: 1, beyond: "right" });
  });
});

group("the description", () => {
  test.each([
    ["0.1", "0.10000000000000000"],
    ["-19.99", "-19.9"],
    ["0.3", ""],
    ["1200", "1200"],
    ["0.75", "0.75"],
    ["1/3", "0.3333333333333333"],
    ["9007199254740993", "900719925474099"],
    ["1e23", ""],
    ["4.94e-324", "4.940"],
    ["0", "0"],
  ])("marks the digits that match %s", (text, matching) => {
    expect(fact(typed(text), "exact").marked!.matching).toBe(matching);
  });

  test.each([
    ["0.1", "Stored 0.4 ulp above what is written."],
    ["9007199254740993", "Stored 0.5 ulp below what is written."],
    ["0.5", "Stored exactly."],
    ["1e999", "Out of range: too large for a double."],
    ["1e-330", "Out of range: too small for a double."],
    ["1e-9999999999999999999", "Out of range: too small for a double."],
    ["0e9999", "Stored exactly."],
  ])("judges %s", (text, verdict) => expect(describe(typed(text), ruby).verdict).toBe(verdict));

  test.each([
    ["7ff0000000000000", "1", "Computed as infinite, though finite on paper."],
    ["0000000000000000", `1${"0".repeat(500)}`, "Computed 1e+500 below the result on paper."],
  ])("judges the computed %s", (bits, meant, verdict) => {
    expect(describe(specimenOf({ bits, meant, computed: true }), ruby).verdict).toBe(verdict);
  });

  test("gives the error in brief, and copies it in full", () => {
    const full = (0.1).toFixed(55).replace("0.1", "0.0");
    expect(fact(typed("0.1"), "error")).toMatchObject({ text: "≈ +5.55e-18", full });
  });

  test.each([
    ["-6", { sign: "−", exponent: "2^2", fraction: "× 1.5" }],
    ["0x0008000000000000", { sign: "+", exponent: "2^-1022", fraction: "× 0.5" }],
    ["inf", { sign: "+", exponent: "all ones", fraction: "zero: infinite" }],
  ])("reads the fields of %s", (text, meanings) => expect(fieldMeanings(typed(text).bits)).toEqual(meanings));

  test("steps across zero, and stops at an infinity and at NaN", () => {
    expect(describe(typed("0"), ruby).previous!.printed).toBe("-5.0e-324");
    expect(describe(typed("inf"), javascript)).toMatchObject({
      previous: { printed: String(Number.MAX_VALUE), gap: undefined },
      next: undefined,
    });
    expect(neighbourOf(typed("nan").bits, "next")).toBeUndefined();
  });

  test("has digits that give the double back, and a written mark inside its interval", () => {
    for (const value of seededDoubles(2400, 7).filter((_, index) => index % 4 === 0)) {
      const specimen = typed(value.toExponential());
      const { matching, rest } = fact(specimen, "exact").marked!;
      expect(Number(matching + rest)).toBe(value + 0);
      const { interval, meant } = numberLineOf(specimen)!;
      expect(interval.from <= meant!.at && meant!.at <= interval.to).toBe(true);
    }
  });

  test.each(["0", "5e-324", "1", "1.7976931348623157e308", "inf", "nan"])(
    "survives each flip of %s",
    (text) => {
      for (let index = 0; index < 64; index++) {
        const specimen = { bits: flipBit(typed(text).bits, index) };
        const value = doubleWithBits(specimen.bits);
        expect(Number(describe(specimen, javascript).printed)).toBe(value);
        expect(Number(narrowFormatsOf(specimen)[0].value)).toBe(Math.fround(value));
        expect(numberLineOf(specimen) === undefined).toBe(Number.isNaN(value));
      }
    },
  );
});
