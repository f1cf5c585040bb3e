import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const FILES = {
  "rates.rb": `tax = 0.1
fee = 0.75
total = 139.25 + 74.79
sound = 2.5 + 3.25
pi = 3.14159265358979323846264
`,
};

// The tests share one window and run in order.
describe.runIf(inject("hasCodeServer"))("in Restricted Mode", () => {
  let editor: Editor;
  let workbench: Workbench;
  const control = (name: string | RegExp) => workbench.inspector.getByRole("button", { name });

  beforeAll(async () => {
    const viewport = { width: 1500, height: 1100 };
    editor = await startEditor({ vsix: VSIX, files: FILES, untrusted: true, viewport });
    workbench = new Workbench(editor.page);
    await editor.open("rates.rb");
    await editor.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  });
  cleanUpAfter(() => editor);

  test("a warning shows", async () => {
    await eventually(async () => expect(await editor.page.locator(".squiggly-warning").count()).toBe(1));
  });

  test("an inlay hint follows the surprise alone", async () => {
    await workbench.expectText(`= ${139.25 + 74.79}`);
    expect(await workbench.text()).toContain("sound = 2.5 + 3.25\n");
  });

  test("the hover's link opens the inspector", async () => {
    await workbench.inspectFromHover("0.1");
    await workbench.inspector.getByText((0.1).toFixed(55)).waitFor();
  });

  test("a flipped bit is written back", async () => {
    await workbench.click("75");
    await workbench.inspects("0.75");
    await control("Bit 52, exponent").click();
    await workbench.inspects("1.5");
    await control("Write back").click();
    await workbench.expectText("fee = 1.5\n");
  });

  test("an expression has its steps, and a value is copied", async () => {
    await workbench.click("+");
    await workbench.inspects(String(139.25 + 74.79));
    await workbench.inspector.getByRole("cell", { name: "214.04", exact: true }).waitFor();
    await control("Copy exact").click();
    await eventually(async () => expect(await workbench.clipboard()).toBe((139.25 + 74.79).toFixed(44)));
  });

  test("a pinned literal is found after an edit above it, and refused after one in it", async () => {
    const { keyboard } = editor.page;
    await workbench.click("3.25");
    await workbench.inspects("3.25");
    await control("Pin").click();
    await control("Pin").and(workbench.inspector.locator('[aria-pressed="true"]')).waitFor();
    await workbench.click("tax");
    await keyboard.insertText("_");
    await workbench.expectText("_");
    await control("Bit 63, sign").click();
    await workbench.inspects("-3.25");
    await control("Write back").click();
    await workbench.expectText("sound = 2.5 + -3.25");
    await workbench.inspector.locator(".origin .number", { hasText: "-3.25" }).waitFor();

    await workbench.click("3.25");
    await keyboard.press("End");
    await keyboard.insertText("9");
    await workbench.expectText("-3.259");
    await control("Bit 63, sign").click();
    await control("Write back").click();
    await workbench.inspector.getByText("The document has changed there").waitFor();
    expect(await workbench.text()).toContain("-3.259");
  });

  test("the context menu shows another number, even while it is pinned", async () => {
    const item = editor.page.getByRole("menuitem", { name: "Inspect Number" });
    await eventually(async () => {
      await workbench.click("0.1", 1, "right");
      // A menu ignores a click that comes just after it opens.
      await item.click({ timeout: 5000, delay: 200 });
      await item.waitFor({ state: "hidden", timeout: 5000 });
    });
    await workbench.inspects("0.1");
  });
});
