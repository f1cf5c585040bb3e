import { expect, test } from "vitest";
import { hoverLinks, inert, wrap } from "../../client/markup";

test.each(["0.1", "(1/10)", "1e+23", '50%25 ")](command:other)'])("a link carries %j whole", (text) => {
  const query = /^\[Copy\]\(command:floatlens\.copy\?([^\s()]+) "Copy"\)$/.exec(
    hoverLinks([{ label: "Copy", text }]),
  )![1];
  expect(JSON.parse(decodeURIComponent(decodeURIComponent(query)))).toEqual([text]);
});

test("a label stays text", () => {
  expect(hoverLinks([{ label: "Copy to_r]", text: "" }])).toContain("[Copy to\\_r\\]](");
});

test("quoted text makes no link and no icon", () => {
  expect(inert("[a](command:b) $(5) f(x)")).toBe("[a]\u200b(command:b) $\u200b(5) f(x)");
});

test("wrapping loses no word and splits none", () => {
  expect(wrap("one two three\n\n0.123456789 x", 7)).toEqual(["one two", "three", "0.123456789", "x"]);
});
