import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, ON_THE_WEB, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const FILES = {
  ".floatlens.json": JSON.stringify({ rules: { "lossy-literal": "error" } }),
  "rates.rb": "tax = 0.1\ntotal = 139.25 + 74.79\npi = 3.14159265358979323846264\n",
  "rates.ts": "export const fee = 0.75;\n",
};

describe.runIf(inject("hasCodeServer"))("in the web extension host", () => {
  let editor: Editor;
  let workbench: Workbench;

  beforeAll(async () => {
    editor = await startEditor({ vsix: VSIX, files: FILES, settings: ON_THE_WEB });
    workbench = new Workbench(editor.page);
    await editor.open("rates.rb");
  });
  cleanUpAfter(() => editor);

  test("a hover comes from the server in a Worker", async () => {
    await workbench.hover("0.1", (0.1).toFixed(55));
    const names = await Promise.all(
      editor.page.workers().map((worker) => worker.evaluate(() => self.name).catch(() => "")),
    );
    expect(names.join("\n")).toContain("Float Lens");
  });

  test("an inlay hint shows", () => workbench.expectText(`= ${139.25 + 74.79}`));

  test(".floatlens.json governs", async () => {
    await eventually(async () => expect(await editor.page.locator(".squiggly-error").count()).toBe(1));
  });

  test("a warning's link opens its rule", async () => {
    await workbench.openRule("14159", "lossy-literal");
    await workbench.run("View: Close All Editors");
  });

  test("the inspector opens from the palette, and writes into TypeScript", async () => {
    await editor.open("rates.ts");
    await workbench.hover("75", "Inspect");
    await workbench.click("75");
    await workbench.run("Float Lens: Inspect Number");
    await workbench.inspects("0.75");
    await workbench.inspector.getByRole("button", { name: "Bit 51, fraction" }).click();
    await workbench.inspector.getByRole("button", { name: "Write back" }).click();
    await workbench.expectText("fee = 0.5;");
  });
});
