import { expect, test } from "vitest";
import { WordIndex } from "../../server/syntax/wordIndex";

test("a name is found alike by search and, after many searches, by index", () => {
  const code = "rate = rates + $rate + a.rate + rate? + é + rate";
  const words = new WordIndex(code);
  for (let round = 0; round < 200; round++) {
    expect(words.offsetsOf("rate", { start: 0, end: code.length })).toEqual([0, 25, 32, 44]);
    expect(words.offsetsOf("rate", { start: 5, end: 39 })).toEqual([25, 32]);
    expect(words.offsetsOf("rate?", { start: 0, end: code.length })).toEqual([32]);
    expect(words.offsetsOf("é", { start: 0, end: code.length })).toEqual([40]);
  }
});
