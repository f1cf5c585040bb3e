import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { attempt, BadInput } from "../../../shared/conversions/conversion";
import { convert, convertEveryWay, FORMS } from "../../../shared/conversions/forms";
import { contextFor, conversionsOf, textOf } from "./support";

const formsFor = (text: string) => convertEveryWay(text, contextFor("ruby")).map(({ form }) => form.id);

test.each([
  ["toShortest", "  ", "ruby", "only blank text"],
  ["toShortest", "price", "ruby", "“price” is not a Ruby number literal"],
  ["toShortest", ".5", "ruby", "not a Ruby number literal"],
  ["toShortest", "1.5r", "javascript", "not a JavaScript number literal"],
  ["toNextFloat", "10", "ruby", "exact Integer"],
  ["toExactDecimal", "10n", "javascript", "exact BigInt"],
  ["toBits", "0.1r", "ruby", "exact Rational that no double holds"],
  ["toBits", "9007199254740993", "ruby", "exact Integer that no double holds"],
  ["toBits", "2.5i", "ruby", "imaginary"],
  ["toExactDecimal", "1e999", "ruby", "stored as Infinity"],
  ["toDecimal", "NaN", "javascript", "no decimal digits"],
  ["toDecimal", "1e99999999999999999999", "javascript", "exponent"],
  ["fromBits", "0x3ff", "ruby", "16 hex or 64 binary digits"],
  ["fromHexFloat", "0x1", "ruby", "not a hex float"],
  ["fromHexFloat", "0x.p1", "ruby", "not a hex float"],
  ["fromHexFloat", "0x1p1024", "ruby", "too large"],
  ["fromHexFloat", "0x1p-1075", "ruby", "too small"],
  ["fromFraction", "1/0", "ruby", "divides by zero"],
  ["fromFraction", "1.5/2", "ruby", "two integers"],
  ["fromFraction", "010/2", "ruby", "two integers"],
])("%s refuses %j in %s", (id, text, languageId, cause) => {
  expect(() => conversionsOf(id, text, languageId)).toThrow(cause);
});

test.each(["1/4", "(1/4)", " 1 / 4 ", "1/4r", "1r/4", "Rational(1, 4)", "-2/-8", "1_000/4_000"])(
  "reads the fraction %j",
  (text) => expect(textOf("fromFraction", text)).toBe("0.25"),
);

test("a hex float is rounded once, ties to even", () => {
  expect(textOf("fromHexFloat", "0x1.00000000000008p0")).toBe("1.0");
  expect(Number(textOf("fromHexFloat", "0x1.000000000000080001p0"))).toBe(1 + Number.EPSILON);
  expect(textOf("fromHexFloat", "-0x0p+999999999999")).toBe("-0.0");
});

test("forms that the language cannot spell have no placement", () => {
  for (const id of ["toHexFloat", "toBits", "toHexBits"]) {
    expect(conversionsOf(id, "0.1")).toEqual([{ text: expect.any(String) }]);
  }
  expect(conversionsOf("toExactRational", "5e-324", "javascript")).toEqual([{ text: `1/${2n ** 1074n}` }]);
});

test("typed text is a decimal, whatever the file's language", () => {
  expect(textOf("toShortest", "010", "ruby", false)).toBe("10.0");
  expect(textOf("toShortest", "010", "javascript")).toBe("8");
  expect(textOf("toShortest", "0x10", "ruby", false)).toBe("16.0");
  expect(textOf("toDecimal", ".10", "ruby", false)).toBe('BigDecimal("0.10") or new Decimal("0.10")');
});

test("the list holds the forms that suit the text", () => {
  expect(formsFor("1.273")).toEqual(FORMS.map(({ id }) => id).filter((id) => id.startsWith("to")));
  expect(formsFor("1/3")).toEqual(["fromFraction"]);
  expect(formsFor("1,273")).toEqual(["fromText", "fromText"]);
  expect(formsFor("0x3fb999999999999a")).toContain("fromBits");
  expect(() => formsFor("price")).toThrow("not a Ruby number literal");
});

test.each([
  ["a huge exponent", "1e999999999999"],
  ["a tiny exponent", "1e-999999999999"],
  ["a huge power of two", "0x1p999999999999"],
  ["a million digits", "1".repeat(1e6)],
  ["a million decimals", `0.${"3".repeat(1e6)}`],
  ["a million separators", `1${"_".repeat(1e6)}x1`],
  ["a million points", ".".repeat(1e6)],
  ["a million suffixes", `${"n".repeat(1e6)}1`],
  ["the longest literal", `0.${"7".repeat(9990)}r`],
  ["the longest run of spaces", `1${" ".repeat(9990)}x1`],
])("%s is answered at once", (_, text) => {
  const started = process.cpuUsage();
  for (const form of FORMS) attempt(() => convert(form, text, contextFor("ruby")));
  expect(process.cpuUsage(started).user / 1e6).toBeLessThan(3);
});

test("any text gives a result or a short message, and each literal is one of its language", () => {
  const unit = fc.constantFrom(..."0011159.,_-+e/ xpnri$()'");
  // Most texts are refused, and a refusal's stack takes longer to record than the text does to read.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 1;
  onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
  fc.assert(
    fc.property(
      fc.string({ unit }),
      fc.constantFrom("ruby", "javascript"),
      fc.boolean(),
      (text, id, inSource) => {
        const context = contextFor(id, inSource);
        const results = attempt(() => convertEveryWay(text, context));
        if (results instanceof BadInput) {
          expect(results.message.length).toBeLessThan(200);
          return;
        }
        for (const { placement } of results.map(({ conversion }) => conversion)) {
          if (placement?.kind === "literal")
            expect(context.language.readLiteral(placement.text)).toBeDefined();
        }
      },
    ),
    { seed: 6, numRuns: 20_000 },
  );
});
