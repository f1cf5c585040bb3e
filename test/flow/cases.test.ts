import { join } from "node:path";
import { expect, test } from "vitest";
import { kindOfFile } from "../../server/languages";
import { expectAsLabelled, readCases } from "../support/cases";
import { findingsIn } from "../support/cursor";

test.each(readCases(join(__dirname, "cases.jsonl")))("$kind, $expect: $why", ({ files, expect: label }) => {
  const [name, source] = Object.entries(files)[0]!;
  const languageId = kindOfFile(name)!.id;
  const audited = findingsIn(languageId, source, {}, true);
  expectAsLabelled(label, audited);
  const messages = (findings: typeof audited) => findings.map(({ message }) => message);
  expect(messages(findingsIn(languageId, source))).toEqual(messages(audited.filter(({ audit }) => !audit)));
});
