import { mkdir } from "node:fs/promises";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const TIP = `<template>
  <input v-model.number="tip" />
  <p>With tax: {{ 19.99 * 1.1 }}</p>
  <button @click="pay({ cents: Math.floor(tip * 100) })">Pay</button>
</template>

<script setup>
import { ref } from "vue";
import { pay } from "./till";

const tip = ref(0);
</script>
`;

describe.runIf(inject("hasCodeServer"))("a Vue template", () => {
  let editor: Editor;
  let workbench: Workbench;
  const picture = (subject: string) =>
    editor.page.screenshot({ path: `.vscode-test/${subject}.png`, animations: "disabled" });

  beforeAll(async () => {
    await mkdir(".vscode-test", { recursive: true });
    editor = await startEditor({ vsix: VSIX, files: { "package.json": "{}", "Tip.vue": TIP } });
    workbench = new Workbench(editor.page);
    await editor.open("Tip.vue");
  });
  cleanUpAfter(() => editor);

  test("has hovers", async () => {
    await workbench.hover("19.99", (19.99).toFixed(48));
    await picture("vue-hover");
  });

  test("has a warning with a trail from its bound input, and a fix", async () => {
    await eventually(async () => expect(await editor.page.locator(".squiggly-warning").count()).toBe(1));
    await workbench.hover("floor", "Typed in");
    await picture("vue-trail");
    await workbench.applyQuickFix("floor", /^Round/);
    await workbench.expectText("Math.round(tip * 100)");
  });
});
