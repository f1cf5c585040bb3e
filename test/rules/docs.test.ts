import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kindOfFile } from "../../server/languages";
import { RULES } from "../../server/analysis/rules";
import { ROOT } from "../support/analyse";
import { findingsIn, rulesIn } from "../support/cursor";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const sections = [...read("docs/rules.md").matchAll(/^### `([a-z-]+)`\n([^]*?)(?=^#{2,3} [`A-Z])/gm)];

test("the registry, the settings and the docs list the same rules", () => {
  const settings = JSON.parse(read("package.json")).contributes.configuration.find(
    ({ title }: { title: string }) => title === "Rules",
  ).properties;
  expect(Object.keys(settings)).toEqual(RULES.map(({ id }) => `floatlens.rules.${id}`));
  for (const { id, level, summary } of RULES)
    expect(settings[`floatlens.rules.${id}`]).toMatchObject({ default: level, description: summary });
  expect(sections.map(([, id]) => id)).toEqual(RULES.map(({ id }) => id));
});

test.each(sections.map(([, id, text]) => [id!, text!]))("the examples of %s", (id, text) => {
  const examples = [...text.matchAll(/```(\w+)\n\S+ Bad(, in an audit)?\n([^]+?)\n\S+ Good\n([^]+?)```/g)];
  expect(examples).not.toEqual([]);
  for (const [, languageId, audit, bad, good] of examples) {
    const rulesOf = (source: string) =>
      findingsIn(languageId!, source, { [id]: "warning" }, audit !== undefined).map(({ rule }) => rule);
    expect([rulesOf(bad!), rulesOf(good!)]).toEqual([[id], []]);
  }
  expect(text).toContain("Fixes:");
});

test("examples/ shows most of the rules", () => {
  const shown = readdirSync(join(ROOT, "examples")).flatMap((name) => {
    const kind = kindOfFile(name);
    return kind ? rulesIn(kind.id, read(`examples/${name}`)) : [];
  });
  expect(new Set(shown).size).toBeGreaterThanOrEqual(11);
});
