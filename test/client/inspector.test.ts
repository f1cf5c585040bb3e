import { expect, test } from "vitest";
import { shownIn } from "../../client/inspector/page/state";
import { afterChanges } from "../../client/inspector/tracking";
import { readTyped } from "../../shared/inspector/typed";

const change = (rangeOffset: number, rangeLength: number, text: string) => ({
  rangeOffset,
  rangeLength,
  text,
});

test.each([
  ["an insertion before it", [change(0, 0, "ab")], 12],
  ["a deletion that ends at it", [change(6, 4, "")], 6],
  ["edits on both sides", [change(13, 5, ""), change(1, 1, "abc")], 12],
  ["an insertion inside it", [change(11, 0, "0")], undefined],
  ["a deletion across its start", [change(9, 2, "")], undefined],
])("a literal after %s", (_, changes, start) => {
  expect(afterChanges({ start: 10, text: "0.1" }, changes)?.start).toBe(start);
});

const { number } = readTyped("0.1");
const literal = { start: { line: 2, character: 0 }, end: { line: 2, character: 3 } };
const step = { source: "0.1", computed: "0.1", parts: false, number, literal };
const steps = [step, { ...step, literal: undefined }];
const subject = { id: 1, languageId: "ruby", fileName: "a.rb", steps, chosen: 0, omitted: 0 };

test("a changed value has nothing written, and can go over its literal", () => {
  expect(shownIn({ subject, chosen: 0, changed: 1n })).toMatchObject({ isAltered: true, target: step });
  expect(shownIn({ subject, chosen: 0, changed: 1n })!.specimen).toEqual({ bits: 1n });
  expect(shownIn({ subject, chosen: 0, typed: readTyped("2") })!.target).toBe(step);
});

test("changing it back restores what is written", () => {
  const changed = BigInt(`0x${number.bits}`);
  expect(shownIn({ subject, chosen: 0, changed })).toMatchObject({
    specimen: { meant: { text: "0.1" } },
    origin: { words: "in a.rb, line 3" },
    target: undefined,
  });
});

test("a computed value has no literal to go over", () => {
  expect(shownIn({ subject, chosen: 1, changed: 1n })!.target).toBeUndefined();
});
