import { mkdir } from "node:fs/promises";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const FILES = {
  Gemfile: "",
  "order.rb": [
    "def old_cents(text) = (text.to_f * 100).to_i",
    "",
    "def charge(params)",
    "  price = params[:price].to_f",
    "  price_cents = (price * 100).to_i",
    "  tip_cents = (params[:tip].to_f * 100).to_i",
    "  pay(price_cents, tip_cents)",
    "end",
    "",
  ].join("\n"),
  "refund.rb": "def refund_cents(typed) = (typed.to_f * 100).to_i\n",
  ".floatlens-baseline.json": JSON.stringify({
    version: 1,
    findings: [
      { file: "order.rb", rule: "float-truncation", code: "(text.to_f * 100).to_i", note: "Unused." },
    ],
  }),
};

describe.runIf(inject("hasCodeServer"))("adopting it", () => {
  let editor: Editor;
  let workbench: Workbench;
  const expectCount = (selector: string, count: number) =>
    eventually(async () => expect(await editor.page.locator(selector).count()).toBe(count));
  const picture = (subject: string) =>
    editor.page.screenshot({ path: `.vscode-test/${subject}.png`, animations: "disabled" });

  /** Ticks every change in the refactor preview, and applies them. */
  async function confirm(file: string) {
    const panel = editor.page.locator(".bulk-edit-panel");
    const row = panel.locator(".monaco-list-row", { hasText: file }).first();
    await row.locator(".edit-checkbox").click();
    await picture(`preview-${file}`);
    await panel.getByRole("button", { name: "Apply" }).click();
  }

  beforeAll(async () => {
    await mkdir(".vscode-test", { recursive: true });
    editor = await startEditor({ vsix: VSIX, files: FILES });
    workbench = new Workbench(editor.page);
    await editor.open("order.rb");
  });
  cleanUpAfter(() => editor);

  test("a finding in the baseline is faded, and has its note", async () => {
    await expectCount(".squiggly-warning", 2);
    await editor.page.locator(".squiggly-inline-unnecessary").first().waitFor();
    await workbench.hover("to_i", "In the baseline: Unused.");
    await picture("baseline");
  });

  test("Why? opens beside the code", async () => {
    await workbench.click("price_cents");
    await workbench.run("Float Lens: Why?");
    await workbench.expectText("What is reported");
    await editor.page.locator(".detected-link", { hasText: "order.rb:4" }).first().waitFor();
    await picture("why");
  });

  test("a code action opens the script", async () => {
    await workbench.applyQuickFix(":tip", "Open a script");
    await workbench.expectText("on paper: 1999");
    await picture("repro");
    await workbench.run("View: Revert and Close Editor");
  });

  test("a rule is fixed in the file through the preview, and the baseline's finding is left", async () => {
    await workbench.applyQuickFix(":tip", "Fix every float-truncation");
    await confirm("order.rb");
    await workbench.expectText("(price * 100).round");
    await workbench.expectText("(params[:tip].to_f * 100).round");
    await workbench.expectText("(text.to_f * 100).to_i");
  });

  test("and in the workspace, which says what it left", async () => {
    await workbench.run("Float Lens: Fix Workspace");
    await workbench.answer("Fix Workspace", "float-truncation");
    await workbench.row("float-truncation").click();
    await confirm("refund.rb");
    await workbench.notification("1 finding in the baseline was left alone").waitFor();
    await editor.page.locator(".tab", { hasText: "refund.rb" }).first().click();
    await workbench.expectText("(typed.to_f * 100).round");
  });
});
