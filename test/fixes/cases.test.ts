import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type Case, falseCuresIn, harmIn, tryFixes } from "./trial";

/** `mend`: there is a preferred edit, and it prints `right`. `offers`: some edit has a title that matches. All are model-labelled. */
const CASES: (Case & { mend: boolean; offers?: string })[] = readFileSync(
  join(__dirname, "cases.jsonl"),
  "utf8",
)
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

const trials = await tryFixes(CASES);

test("no edit does harm", () => {
  expect(harmIn(trials)).toEqual([]);
});

test("each preferred edit mends its fault", () => {
  const unmended = trials.filter(({ given, edits }) => {
    const preferred = edits.filter((edit) => edit.preferred);
    return given.mend && (preferred.length === 0 || preferred.some(({ isRight }) => !isRight));
  });
  expect(unmended.map(({ given }) => given.code)).toEqual([]);
});

test("no edit ends the warnings of a program that still goes wrong", () => {
  expect(falseCuresIn(trials)).toEqual([]);
});

test("what is safe stays on offer", () => {
  const lacking = trials.filter(
    ({ given: { offers }, edits }) => offers && !edits.some(({ title }) => new RegExp(offers).test(title)),
  );
  expect(lacking.map(({ given }) => given.code)).toEqual([]);
});
