import { mkdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { GUESS, LABEL, ratesWith, schemaWith, SHOP } from "../project/shop";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, type EditorOptions, ON_THE_WEB, startEditor, writeFiles } from "./support/editor";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const HUGE = "x = 1e999\n";
const IN_RUBY = ["order.rb float-truncation", "schema.rb float-column"];
const IN_LABEL = "label.ts float-truncation";
const IN_SHOP = [...IN_RUBY, IN_LABEL];
const GUESSED = "paid.js float-equality";
const TRUNCATION_OFF = JSON.stringify({ "floatlens.rules.float-truncation": "off" });

let editor: Editor;
let workbench: Workbench;
const write = (files: Record<string, string>) => writeFiles(editor.workspace, files);
const move = (from: string, to: string) => rename(join(editor.workspace, from), join(editor.workspace, to));
const remove = (path: string) => rm(join(editor.workspace, path), { recursive: true });
const picture = (name: string) =>
  editor.page.screenshot({ path: `.vscode-test/${name}.png`, animations: "disabled" });
const status = () => editor.page.locator(".statusbar-item", { hasText: "Float Lens: workspace" });

async function openProblem(text: string) {
  await editor.page.locator(".markers-panel .monaco-list-row", { hasText: text }).first().dblclick();
}

/** A window with no file open, tall enough for the Problems panel to draw every row. */
async function checkWorkspace(options: EditorOptions, summary: string) {
  await mkdir(".vscode-test", { recursive: true });
  editor = await startEditor({ vsix: VSIX, viewport: { width: 1300, height: 1800 }, ...options });
  workbench = new Workbench(editor.page);
  await editor.load({});
  await workbench.run("Float Lens: Check Workspace");
  await workbench.notification(summary).waitFor();
  await workbench.run("Notifications: Clear All Notifications");
}

describe.runIf(inject("hasCodeServer")).each([
  { host: "node", settings: {} },
  { host: "web", settings: ON_THE_WEB },
])("after Check Workspace, in the $host extension host", ({ host, settings }) => {
  beforeAll(() =>
    checkWorkspace({ files: { ...SHOP, "src/paid.js": GUESS }, settings }, "checked 6 files: 3 findings"),
  );
  cleanUpAfter(() => editor);

  test("entries go and come with a column's type", async () => {
    await workbench.expectProblems(...IN_SHOP);
    await write({ "db/schema.rb": schemaWith("decimal") });
    await workbench.expectProblems(IN_LABEL);
    await write({ "db/schema.rb": schemaWith("float") });
    await workbench.expectProblems(...IN_SHOP);
  });

  test("they follow a file that is created, changed on disk, renamed and deleted", async () => {
    await write({ "src/a.rb": HUGE });
    await workbench.expectProblems(...IN_SHOP, "a.rb out-of-range");
    await write({ "src/a.rb": "x = 3.14159265358979323846\n" });
    await workbench.expectProblems(...IN_SHOP, "a.rb lossy-literal");
    await move("src/a.rb", "src/b.rb");
    await workbench.expectProblems(...IN_SHOP, "b.rb lossy-literal");
    await remove("src/b.rb");
    await workbench.expectProblems(...IN_SHOP);
  });

  test.each([
    [".vscode/settings.json", TRUNCATION_OFF],
    [".floatlens.json", JSON.stringify({ rules: { "float-truncation": "off" } })],
  ])("they go with a rule that %s turns off", async (path, text) => {
    await write({ [path]: text });
    await workbench.expectProblems("schema.rb float-column");
    await write({ [path]: "{}" });
    await workbench.expectProblems(...IN_SHOP);
  });

  test("a file is listed once while it is open, and again when its edit is dropped", async () => {
    await openProblem("LEVY");
    await workbench.click("floor", 2);
    await workbench.expectProblems(...IN_SHOP);
    await editor.page.keyboard.type("round");
    await workbench.expectProblems(...IN_RUBY);
    await workbench.run("View: Revert and Close Editor");
    await workbench.expectProblems(...IN_SHOP);
  });

  test("an open file is listed once when the constant that it imports changes", async () => {
    await openProblem("LEVY");
    await write({ "src/rates.ts": ratesWith("0.57") });
    await editor.page
      .locator(".markers-panel")
      .getByText(String(0.57 * 100))
      .first()
      .waitFor();
    await workbench.expectProblems(...IN_SHOP);
  });

  test("an open file that is renamed in the Explorer is listed under its new name alone", async () => {
    await workbench.run("File: Reveal Active File in Explorer View");
    await editor.page
      .locator(".explorer-folders-view .monaco-list-row.focused", { hasText: "label.ts" })
      .press("F2");
    await editor.page.locator(".explorer-folders-view input").fill("tag.ts");
    await editor.page.keyboard.press("Enter");
    await workbench.expectProblems(...IN_RUBY, "tag.ts float-truncation");
    await workbench.run("View: Close All Editors");
    await move("src/tag.ts", "src/label.ts");
    await workbench.expectProblems(...IN_SHOP);
  });

  test("an audit's entry stays through typing, has quick fixes, and can be silenced", async () => {
    await workbench.run("Float Lens: Audit Workspace");
    await workbench.expectProblems(...IN_SHOP, GUESSED);
    await openProblem("float-equality");
    await workbench.expectText("isPaid");
    await editor.page.keyboard.press("ControlOrMeta+Home");
    await editor.page.keyboard.press("Enter");
    await editor.page
      .locator(".markers-panel .monaco-list-row", { hasText: /float-equality.*Ln 2,/ })
      .waitFor();
    await workbench.quickFix("===", /^Compare/);
    await picture(`audit-fixes-${host}`);
    await workbench.applyQuickFix("===", /this line/);
    await workbench.expectText("floatlens-disable");
    await workbench.expectProblems(...IN_SHOP);
    await workbench.run("View: Revert and Close Editor");
    await workbench.expectProblems(...IN_SHOP, GUESSED);
  });

  test("the status bar leads from the audit to a plain check, and to clearing", async () => {
    await workbench.run("Notifications: Clear All Notifications");
    await status().getByText("audit").click();
    await workbench.row("Clear Workspace Findings").waitFor();
    await picture(`listing-status-${host}`);
    await workbench.row("Check Workspace").click();
    // At its end it takes the focus, which would close the next list.
    await workbench.notification("Float Lens checked").waitFor();
    await workbench.expectProblems(...IN_SHOP);
    await openProblem("LEVY");
    await status().getByText("check").click();
    await workbench.row("Clear Workspace Findings").click();
    await workbench.expectProblems(IN_LABEL);
    await status().waitFor({ state: "hidden" });
    await workbench.run("View: Close All Editors");
    await workbench.expectProblems();
  });
});

describe.runIf(inject("hasCodeServer"))("after Check Workspace, in a multi-root window", () => {
  const files = {
    ...Object.fromEntries(Object.entries(SHOP).map(([path, text]) => [`shop/${path}`, text])),
    "till/till.ts": LABEL.replace("./rates", "./tax/rates"),
    "till/tax/rates.ts": ratesWith("0.29"),
    "till/.vscode/settings.json": "{}",
    "spare/rates.ts": ratesWith("0.57"),
  };
  const IN_TILL = "till.ts float-truncation";

  beforeAll(() =>
    checkWorkspace({ files, roots: ["shop", "till", "shop/src"] }, "checked 7 files: 4 findings"),
  );
  cleanUpAfter(() => editor);

  test("a file of two nested folders is listed once", async () => {
    await workbench.expectProblems(...IN_SHOP, IN_TILL);
    await picture("multi-root");
  });

  test("a rule that one folder turns off goes from that folder alone", async () => {
    await write({ "till/.vscode/settings.json": TRUNCATION_OFF });
    await workbench.expectProblems(...IN_SHOP);
    await write({ "till/.vscode/settings.json": "{}" });
    await workbench.expectProblems(...IN_SHOP, IN_TILL);
  });

  test("a folder that is swapped for another renews the digits in a hover and a warning", async () => {
    await editor.page.locator(".explorer-folders-view .monaco-list-row", { hasText: "till.ts" }).dblclick();
    await workbench.hover("LEVY", (0.29).toFixed(50).slice(0, 40));
    await move("till/tax", "gone");
    await move("spare", "till/tax");
    await workbench.hover("LEVY", (0.57).toFixed(50).slice(0, 40));
    await workbench.hover("floor", String(0.57 * 100));
    await workbench.run("View: Close All Editors");
  });

  test("entries go with a workspace folder that is removed", async () => {
    await workbench.expectProblems(...IN_SHOP, IN_TILL);
    await workbench.run("Workspaces: Remove Folder from Workspace");
    await workbench.row("till").click();
    await workbench.expectProblems(...IN_SHOP);
    // A restart of the extension would have emptied the list, and hidden this.
    expect(await status().isVisible()).toBe(true);
  });
});
