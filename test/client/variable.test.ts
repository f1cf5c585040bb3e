import { expect, test } from "vitest";
import { subjectOf, variableIn } from "../../client/inspector/variable";

const bitsOf = (value: number) => Buffer.from(Float64Array.of(value).buffer).reverse().toString("hex");
const stepOf = (value: string, type: string, debuggerType: string) =>
  subjectOf({ name: "x", value, type }, debuggerType).steps[0]!;

test.each([
  ["pwa-node", "number", "0.30000000000000004", 0.1 + 0.2],
  ["pwa-chrome", "number", "-0", -0],
  ["node", "number", "1e+21", 1e21],
  ["node", "number", "-Infinity", -Infinity],
  ["rdbg", "Float", "1.0e+20", 1e20],
])("in %s, the %s %s is the double itself", (debuggerType, type, value, double) => {
  expect(stepOf(value, type, debuggerType)).toMatchObject({
    note: undefined,
    number: { bits: bitsOf(double), meant: undefined },
  });
});

test.each([
  ["pwa-node", "bigint", "9007199254740993n", "not a double"],
  ["rdbg", "BigDecimal", "0.1e0", "not a double"],
  ["rdbg", "Integer", "9007199254740993", "not a double"],
  ["lua", "number", "0.3", "may hold more digits"],
  ["cppdbg", "float", "0.100000001", "or another type"],
])("in %s, the %s %s gets a caveat", (debuggerType, type, value, words) => {
  expect(stepOf(value, type, debuggerType).note).toContain(words);
});

test.each(["'0.5'", "{a: 1}", "", "Uncaught ReferenceError: x is not defined"])("%j is refused", (value) => {
  expect(() => stepOf(value, "string", "node")).toThrow(/The debugger shows “x” as .*not a number/);
});

test("the editor's own arguments are no variable", () => {
  expect([undefined, { uri: "a", line: 0, character: 0 }, { variable: {} }].filter(variableIn)).toEqual([]);
});
