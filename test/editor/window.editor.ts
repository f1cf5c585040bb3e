import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const TENTH = (0.1).toFixed(55);
const FILES = {
  "rates.rb": "tax = 0.1\npi = 3.14159265358979323846264\nfee = 0.75\n",
  "rates.ts":
    "export const tax = 0.1;\nexport const pi = 3.14159265358979323846264;\nexport const fee = 0.75;\n",
  "notes.txt": "",
};

describe.runIf(inject("hasCodeServer"))("the installed .vsix", () => {
  let editor: Editor;
  let workbench: Workbench;
  const expectText = (text: string) => workbench.expectText(text);
  const expectCopied = (text: string) =>
    eventually(async () => expect(await workbench.clipboard()).toBe(text));

  beforeAll(async () => {
    editor = await startEditor({ vsix: VSIX, files: FILES });
    workbench = new Workbench(editor.page);
  });
  cleanUpAfter(() => editor);

  describe.each([
    {
      file: "rates.rb",
      decimal: 'BigDecimal("3.14159265358979323846264")',
      fraction: "fee = Rational(3, 4)",
      rounded: "1.01 · 1.005.round(2)",
    },
    {
      file: "rates.ts",
      decimal: 'new Decimal("3.14159265358979323846264")',
      fraction: "fee = 3 / 4;",
      rounded: `"${(1.005).toFixed(2)}" · (1.005).toFixed(2)`,
    },
  ])("in $file", ({ file, decimal, fraction, rounded }) => {
    beforeAll(() => editor.open(file));

    test("underlines the lossy literal", async () => {
      await eventually(async () => expect(await editor.page.locator(".squiggly-warning").count()).toBe(1));
    });

    test("shows a hover that needs no scrolling", async () => {
      const content = (await workbench.hover("0.1", TENTH)).locator(".monaco-hover-content");
      const hidden = () =>
        content.evaluate((box) =>
          Math.max(box.scrollHeight - box.clientHeight, box.scrollWidth - box.clientWidth),
        );
      await eventually(async () => expect(await hidden()).toBeLessThanOrEqual(1));
    });

    test("copies from the hover's links", async () => {
      await (await workbench.hover("0.1", TENTH)).getByText("Copy exact value").click();
      await expectCopied(TENTH);
      await (await workbench.hover("0.1", TENTH)).locator("a", { hasText: "Copy" }).nth(1).click();
      await eventually(async () => expect(await workbench.clipboard()).toContain(String(0.1 * 2 ** 55)));
    });

    test("applies the quick fix", async () => {
      await workbench.applyQuickFix("14159", /Decimal/);
      await expectText(decimal);
    });

    test("rounds by each method, beside the result on paper", async () => {
      await workbench.click("tax");
      await workbench.run("Float Lens: Round Number…");
      await workbench.answer("Round Number", "1.005");
      await editor.page.keyboard.press("Enter");
      await workbench.row(/On paper, half-up\s*1\.01/).waitFor();
      await workbench.row(rounded).waitFor();
      await workbench.answer("Round 1.005", "4s");
      await workbench.row(/On paper, floor\s*1\.005/).click();
      await expectCopied("1.005");
    });

    test("evaluates the selection, and then what is typed", async () => {
      await workbench.click("75", 2);
      await workbench.run("Float Lens: Evaluate Expression…");
      await workbench.row(/^(0\.)?75$/).waitFor();
      await workbench.answer("Evaluate Expression", "0.1 + 0.2");
      await workbench.row(String(0.1 + 0.2)).click();
      await expectCopied(String(0.1 + 0.2));
    });

    test("lists each form with its result, and writes the chosen one", async () => {
      await workbench.click("75");
      await workbench.run("Float Lens: Convert Number…");
      await workbench.row(/Hex float.*0x1\.8p-1/).waitFor();
      await workbench.row("Simplest Rational").click();
      await expectText(fraction);
      await workbench.run("File: Revert File");
      await expectText("fee = 0.75");
    });
  });

  describe("in plain text", () => {
    beforeAll(() => editor.open("notes.txt"));

    test("asks for a number, and copies the result", async () => {
      await workbench.run("Float Lens: Convert to Exact Decimal");
      await workbench.answer("Exact decimal", "abc");
      await workbench.row("“abc” is not a number").waitFor();
      await workbench.answer("Exact decimal", "0.3");
      await workbench.row((0.3).toFixed(54)).click();
      await expectCopied((0.3).toFixed(54));
    });

    async function convertWritten(text: string) {
      await editor.page.locator(".editor-instance .view-lines").click();
      await editor.page.keyboard.press("ControlOrMeta+A");
      await editor.page.keyboard.insertText(text);
      await expectText(text);
      await editor.page.keyboard.press("ControlOrMeta+A");
      await workbench.run("Float Lens: Convert from Written Text");
    }

    test("asks what 1,273 means", async () => {
      await convertWritten("1,273");
      await workbench.row("Decimal comma").click();
      await expectCopied("1.273");
    });

    test("takes the whole written number at a bare cursor", async () => {
      await editor.page.locator(".editor-instance .view-lines").click();
      await editor.page.keyboard.press("ControlOrMeta+A");
      await editor.page.keyboard.insertText("Total: -1.273,08");
      await expectText("1.273,08");
      await workbench.run("Float Lens: Convert from Written Text");
      await expectCopied("-1273.08");
    });

    test("names the cause of bad input, and shows it as text", async () => {
      await convertWritten("[a](https://localhost)");
      const message = workbench.notification("has no digits").locator(".notification-list-item-message");
      expect(await message.textContent()).toContain("(https://localhost)");
      expect(await message.locator("a").count()).toBe(0);
    });
  });
});
