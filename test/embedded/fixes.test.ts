import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EVALUATE, PLACE_NUMBERS } from "../../shared/protocol";
import { actionsAt } from "../../server/analysis/actions";
import { check } from "../../server/analysis/check";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { createAnalyser } from "../support/analyse";
import { checkJson, folderWith, LOSSY, SHORTEST } from "../support/cli";
import { FULL, range, startServer } from "../support/lspClient";

const IMPORT = 'import Decimal from "decimal.js"';
const DECIMAL = 'new Decimal("0.1")';

test.each([
  ["erb", "<p><%= 0.1 %></p>", '<p><%= BigDecimal("0.1").to_s("F") %></p>'],
  ["html", "<script>\n  a = 0.1;\n</script>", `<script>\n  a = ${DECIMAL};\n</script>`],
  [
    "html",
    `<script type=module>${IMPORT};</script><script type=module>a = 0.1</script>`,
    `<script type=module>${IMPORT};</script><script type=module>\n${IMPORT.replace("Decimal", "DecimalJs")}\na = new DecimalJs("0.1")</script>`,
  ],
  [
    "vue",
    "<template>b;\r\n</template>\r\n<script setup>\r\n// About a.\r\nconst a = 0.1\r\n</script>",
    `<template>b;\r\n</template>\r\n<script setup>\r\n${IMPORT}\r\n// About a.\r\nconst a = ${DECIMAL}\r\n</script>`,
  ],
  [
    "vue",
    `<script>${IMPORT}</script><script setup>a = 0.1</script>`,
    `<script>${IMPORT}</script><script setup>a = ${DECIMAL}</script>`,
  ],
  [
    "svelte",
    '<script lang="ts">\n\timport b from "b"; // why\n\tlet a: number = 0.1;\n</script>',
    `<script lang="ts">\n\timport b from "b"; // why\n\timport { Decimal } from "decimal.js";\n\tlet a: Decimal = ${DECIMAL};\n</script>`,
  ],
  [
    "svelte",
    "<script>\n  // @ts-nocheck\n  send(require, 0.1);\n</script>",
    `<script>\n  // @ts-nocheck\n  ${IMPORT};\n  send(require, ${DECIMAL});\n</script>`,
  ],
  [
    "svelte",
    "<svelte:head><script>a = 0.1</script></svelte:head>",
    `<svelte:head><script>a = ${DECIMAL}</script></svelte:head>`,
  ],
])("a decimal fix in %s imports only inside its own module: %j", async (language, before, after) => {
  const start = before.indexOf("0.1");
  const actions = actionsAt((await createAnalyser(language)).analyse(before), { start, end: start }, []);
  expect(applyEdits(before, actions.find(({ title }) => title.includes("Decimal"))!.edits)).toBe(after);
});

test.each([
  '<template lang="pug">p {{ a + 1 }}</template><script setup>const a = 0.1</script>',
  "<template>{{ a + 1 }}</template><script setup>const a = ref(0.1)</script>",
])("state, and a variable that unread markup mentions, keep their type: %j", async (text) => {
  const start = text.indexOf("0.1");
  const actions = actionsAt((await createAnalyser("vue")).analyse(text), { start, end: start }, []);
  expect(actions).toMatchObject([{ edits: [], refusal: expect.any(String) }]);
});

const pages = (literal: string) => ({
  "a.HTML": `<p>${LOSSY}</p>\n<script>a = ${literal}</script>`,
  "a.html.erb": `<p>${LOSSY}</p>\n<p><%= a *  ${literal} %></p>`,
  "a.svelte": `<p>${LOSSY}</p>\n<script>a = ${literal}</script>`,
  "a.vue": `<template>${LOSSY}</template><script lang="ts">\nlet a: Ab = ${literal}</script>`,
});

test("the command line checks and fixes the code, and leaves the markup", () => {
  const folder = folderWith(pages(LOSSY));
  expect(checkJson(folder).places).toEqual(Object.keys(pages("")).map((name) => `${name}:2:13`));
  checkJson(folder, "--fix");
  for (const [name, text] of Object.entries(pages(SHORTEST)))
    expect(readFileSync(join(folder, name), "utf8")).toBe(text);
});

test("the server knows each template by its language id, or by its name under a stand-in", async () => {
  const server = await startServer(FULL);
  const texts: Record<string, string> = pages(LOSSY);
  const ids = {
    "a.HTML": ["html"],
    "a.html.erb": ["erb", "eruby", "html.erb", "ruby", "html"],
    "a.svelte": ["svelte", "plaintext"],
    "a.vue": ["vue", "html"],
  };
  for (const [name, languages] of Object.entries(ids)) {
    for (const language of languages) {
      const file = await server.open(language, texts[name]!, `untitled:${language}/${name}`);
      expect(await file.pull(), language).toMatchObject([{ range: range(1, 12, 12 + LOSSY.length) }]);
      expect(await file.hover(1, 13)).not.toBeNull();
      expect(await file.hover(0, 13)).toBeNull();
    }
  }
});

test("the palette evaluates bare code over a template, and puts no code into its markup", async () => {
  const server = await startServer(FULL);
  expect(await server.request(EVALUATE, { languageId: "vue", expression: "1 / 2" })).toMatchObject({
    value: "0.5",
  });
  const { uri } = await server.open("erb", "0.1 <%= 0.1 %>");
  const place = (at: number) =>
    server.request(PLACE_NUMBERS, {
      uri,
      replacements: [{ range: range(0, at, at + 3), kind: "decimal", text: "0.1" }],
    });
  expect(await place(0)).toHaveProperty("refusal");
  expect(await place(8)).toMatchObject({ edits: [{ newText: 'BigDecimal("0.1").to_s("F")' }] });
});

async function findingsIn(language: string, text: string) {
  const analysis = (await createAnalyser(language)).analyse(text);
  return { analysis, findings: check(analysis, { levels: {}, onRuleError: expect.unreachable }) };
}

test.each([
  ["erb", "<%# floatlens-disable-next-line out-of-range -%>\r\n<%= 1e999 %>\r\n<%= 2e999 %>"],
  ["erb", "<%= 1e999 # floatlens-disable-line %><p>lossy-literal</p>\n<%= 2e999 %>"],
  ["erb", "<%# floatlens-disable-next-line out-of-range --\n  why %>\n<%= 1e999 %>\n<%= 2e999 %>"],
  [
    "html",
    "<script>1e999 // floatlens-disable-line</script>\n// floatlens-disable-file\n<script>2e999</script>",
  ],
  ["vue", "<script setup>\n// floatlens-disable-next-line\na = 1e999\nb = 2e999\n</script>"],
])("a comment in %s silences one line, and only from inside code: %j", async (language, text) => {
  const { findings } = await findingsIn(language, text);
  expect(findings.map(({ start }) => start)).toEqual([text.indexOf("2e999")]);
});

test.each([
  ["erb", "<p>\n  <%= 1e999 %>\n</p>", []],
  ["html", "<script>1e999</script>", []],
  [
    "vue",
    "<script>\n  1e999\n</script>",
    ["<script>\n  // floatlens-disable-next-line out-of-range\n  1e999\n</script>"],
  ],
])("no silencing comment is put into the markup of %s", async (language, text, results) => {
  const { analysis, findings } = await findingsIn(language, text);
  const fixes = actionsAt(analysis, findings[0]!, findings).filter(({ title }) =>
    title.startsWith("Disable"),
  );
  expect(fixes.map(({ edits }) => applyEdits(text, edits))).toEqual(results);
});
