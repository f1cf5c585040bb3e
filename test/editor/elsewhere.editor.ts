import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { ROOT, VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const ID = "969697942212579348";
const LAUNCH = { type: "node", request: "launch", name: "Cart", program: "${workspaceFolder}/cart.js" };
const FILES = {
  "orders.json": `{ "id": ${ID}, "price": 19.99 }\n`,
  "orders.jsonl": `{ "id": 1 }\n{ "id": ${ID} }\n`,
  ".vscode/launch.json": JSON.stringify({
    configurations: [{ ...LAUNCH, runtimeExecutable: process.execPath }],
  }),
  "cart.js": `const { appendFileSync } = require("node:fs");
globalThis.cents = () => {
  appendFileSync(__dirname + "/calls.txt", "x");
  return 19.99 * 100;
};
function pay(total, label) {
  debugger;
}
pay(0.1 + 0.2, "0.5");
`,
};

describe.runIf(inject("hasCodeServer"))("numbers outside code", () => {
  let editor: Editor;
  let workbench: Workbench;
  const shoot = (name: string) => editor.page.screenshot({ path: join(ROOT, `.vscode-test/${name}.png`) });

  beforeAll(async () => {
    editor = await startEditor({ vsix: VSIX, files: FILES, viewport: { width: 1400, height: 1000 } });
    workbench = new Workbench(editor.page);
  });
  cleanUpAfter(() => editor);

  test.each(["orders.jsonl", "orders.json"])("an id in %s has a hover with both readings", async (file) => {
    await editor.open(file);
    const text = await (await workbench.hover(ID, "Ruby reads")).textContent();
    expect(text).toContain(`${JSON.parse(ID)} (Number), changed`);
    expect(text).toContain(`${ID} (Integer), as written`);
    await shoot("data-hover");
  });

  test("a number in JSON opens in the inspector", async () => {
    await workbench.inspectFromHover("19.99");
    await workbench.inspector.getByText("Ruby reads the Float 19.99.").waitFor();
    await workbench.run("View: Close All Editors");
  });

  describe("stopped in the JavaScript debugger", () => {
    const item = (name: string) => editor.page.getByRole("menuitem", { name });
    const rowIn = (view: string, text: string) =>
      editor.page.locator(`${view} .monaco-list-row`, { hasText: text }).first();

    const openMenu = (view: string, text: string, expected: string) =>
      eventually(async () => {
        await editor.page.keyboard.press("Escape");
        await rowIn(view, text).click({ button: "right", timeout: 5000 });
        await item(expected).hover({ timeout: 5000 });
      });

    beforeAll(async () => {
      await editor.open("cart.js");
      await workbench.run("View: Show Run and Debug");
      await editor.page.locator(".start-debug-action-item .codicon-debug-start").click();
      const locals = rowIn(".debug-variables", "Local");
      await eventually(async () => {
        if ((await locals.getAttribute("aria-expanded")) === "false") await locals.click();
        await rowIn(".debug-variables", "total").waitFor({ timeout: 5000 });
      });
      // The program is in a process group of its own, and would outlive the editor.
      return async () => {
        await editor.page.locator(".debug-toolbar .codicon-debug-stop").click();
        await editor.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
      };
    });

    test("text has no such item", async () => {
      await openMenu(".debug-variables", "label", "Copy Value");
      expect(await item("Inspect Number").count()).toBe(0);
    });

    test("a variable's menu inspects it", async () => {
      await openMenu(".debug-variables", "total", "Inspect Number");
      await shoot("debugger-menu");
      await editor.page.keyboard.press("Enter");
      await workbench.inspects(String(0.1 + 0.2));
      await workbench.inspector.getByText("in the debugger").waitFor();
    });

    test("a watch's menu inspects it, and does not evaluate it again", async () => {
      await editor.page.locator(".debug-watch").hover();
      await editor.page.getByRole("button", { name: "Add Expression" }).click();
      await editor.page.locator(".debug-watch input").fill("cents()");
      await editor.page.keyboard.press("Enter");
      await openMenu(".debug-watch", String(19.99 * 100), "Inspect Number");
      const calls = () => readFileSync(join(editor.workspace, "calls.txt"), "utf8");
      const before = calls();
      await editor.page.keyboard.press("Enter");
      await workbench.inspects(String(19.99 * 100));
      await shoot("debugger-watch");
      expect(calls()).toBe(before);
    });
  });
});
