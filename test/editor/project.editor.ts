import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { SHOP } from "../project/shop";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, ON_THE_WEB, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

describe.runIf(inject("hasCodeServer")).each([
  { host: "node", options: { untrusted: true } },
  { host: "web", options: { settings: ON_THE_WEB } },
])("a project, in the $host extension host", ({ host, options }) => {
  let editor: Editor;
  let workbench: Workbench;
  const expectWarnings = (count: number) =>
    eventually(async () => expect(await editor.page.locator(".squiggly-warning").count()).toBe(count));
  const picture = (subject: string) =>
    editor.page.screenshot({ path: `.vscode-test/${subject}-${host}.png`, animations: "disabled" });
  const showTab = (file: string) => editor.page.locator(".tab", { hasText: file }).click();

  beforeAll(async () => {
    await mkdir(".vscode-test", { recursive: true });
    editor = await startEditor({ vsix: VSIX, files: SHOP, ...options });
    workbench = new Workbench(editor.page);
  });
  cleanUpAfter(() => editor);

  test("an imported constant's hover says where it is defined", async () => {
    await editor.open("src/label.ts");
    await workbench.hover("LEVY", "Defined on line 2 of src/rates.ts");
    await picture("constant");
  });

  test("Check Workspace lists the findings of files that are not open, and none twice", async () => {
    await workbench.run("Float Lens: Check Workspace");
    await workbench.notification("checked 5 files: 3 findings").waitFor();
    const rows = editor.page.locator(".markers-panel .monaco-list-row", { hasText: "floatlens" });
    await eventually(async () => expect(await rows.count()).toBe(3));
    await picture("workspace");
  });

  test("a warning goes and comes as its column's type is changed, unsaved", async () => {
    await editor.open("app/models/order.rb");
    await expectWarnings(1);
    const hover = await workbench.hover("to_i", "Declared as the float column orders.postage");
    await picture("trail");
    await hover.locator("a", { hasText: "schema.rb" }).click();
    for (const [from, to, warnings] of [
      ["float", "decimal", 0],
      ["decimal", "float", 1],
    ] as const) {
      await showTab("schema.rb");
      await workbench.expectText(`t.${from}`);
      // On a busy machine, a double click can arrive as two single ones.
      await eventually(async () => {
        await workbench.click(from, 2);
        await editor.page.getByText(`(${from.length} selected)`).waitFor({ timeout: 2_000 });
      });
      await editor.page.keyboard.type(to);
      await workbench.expectText(`t.${to} `);
      await showTab("order.rb");
      await workbench.expectText("def charge");
      await expectWarnings(warnings);
    }
  });

  test("Audit Workspace can be cancelled", async () => {
    const many = join(editor.workspace, "many");
    await mkdir(many);
    for (let index = 0; index < 3_000; index++) await writeFile(join(many, `${index}.js`), "a < b;\n");
    await workbench.run("Float Lens: Audit Workspace");
    await workbench.notification(" of 3,005 files").getByRole("button", { name: "Cancel" }).click();
    await workbench.notification("was stopped after").waitFor();
  });
});
