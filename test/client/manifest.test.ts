import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { FORMS } from "../../shared/conversions/forms";
import { NUMBER_LANGUAGES } from "../../shared/languages";

const { commands } = manifest.contributes;

test("each form is in the palette", () => {
  const ids = FORMS.map(({ id }) => `floatlens.${id}`);
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(ids));
});

test("each language activates the extension", () => {
  expect(manifest.activationEvents.filter((event) => event.startsWith("onLanguage:"))).toEqual(
    [...NUMBER_LANGUAGES.keys(), "json", "jsonc", "jsonl", "prisma"].map((id) => `onLanguage:${id}`),
  );
});

test("each language has the inspector in its context menu", () => {
  const pattern = new RegExp(manifest.contributes.menus["editor/context"][0].when.split("/")[1]);
  expect([...NUMBER_LANGUAGES.keys(), "jsonl", "python"].filter((id) => !pattern.test(id))).toEqual([
    "python",
  ]);
});

test.each(commands)("the manual lists $command", ({ command, title }) => {
  const lines = readFileSync("docs/commands.md", "utf8").split("\n");
  expect(lines.find((line) => line.includes(`\`${command}\``))).toContain(title);
});
