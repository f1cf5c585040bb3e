import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { mapInRuby } from "../support/ruby";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const WRITTEN = "57563.232824357044";
const FILES = {
  "reading.rb": `x = ${WRITTEN}\nputs x\nputs "read: #{x}"\nputs x.to_s\n`,
  "rate.rb": "rate = 0.19\nputs rate + 0.1\n",
  "written.rb": 'a = 1.273,08\nb = "due: 2.450,17 EUR"\n',
  "sum.js": "export const plus = (x) => x + 0.5;\n",
};

async function printedBy(program: string) {
  const body = "$stdout = StringIO.new; Module.new.module_eval(input); $stdout.string";
  const [printed] = await mapInRuby("3.3", body, [program], 'require "stringio"');
  return printed;
}

describe.runIf(inject("hasCodeServer"))("a conversion to an exact type", () => {
  let editor: Editor;
  let workbench: Workbench;

  beforeAll(async () => {
    editor = await startEditor({ vsix: VSIX, files: FILES });
    workbench = new Workbench(editor.page);
  });
  cleanUpAfter(() => editor);

  async function saved(file: string) {
    await workbench.expectText("BigDecimal");
    await editor.page.keyboard.press("ControlOrMeta+S");
    return eventually(async () => {
      const text = await readFile(join(editor.workspace, file), "utf8");
      expect(text).toContain("BigDecimal");
      return text;
    });
  }

  test("by the quick fix makes Ruby print the digits as written", async () => {
    expect(await printedBy(FILES["reading.rb"])).not.toContain(WRITTEN);
    await editor.open("reading.rb");
    await workbench.applyQuickFix("232824", /BigDecimal/);
    expect(await printedBy(await saved("reading.rb"))).toBe(`${WRITTEN}\nread: ${WRITTEN}\n${WRITTEN}\n`);
  });

  test("from the palette takes the number's uses with it", async () => {
    expect(await printedBy(FILES["rate.rb"])).not.toBe("0.29\n");
    await editor.open("rate.rb");
    await workbench.click("19");
    await workbench.run("Float Lens: Convert to BigDecimal or Decimal");
    expect(await printedBy(await saved("rate.rb"))).toBe("0.29\n");
  });

  test.each([
    ["273", "a = 1273.08"],
    ["17", '"due: 2450.17 EUR"'],
  ])("from written text at a bare cursor on %s gives %s", async (digits, converted) => {
    await editor.open("written.rb");
    await workbench.click(digits);
    await workbench.run("Float Lens: Convert from Written Text");
    await workbench.expectText(converted);
  });

  test("whose uses cannot follow says why, and lets the user choose", async () => {
    await editor.open("sum.js");
    await workbench.click("5");
    await workbench.run("Float Lens: Convert to BigDecimal or Decimal");
    const notice = workbench.notification("x may be other than a number");
    await notice.waitFor();
    await workbench.expectText("x + 0.5");
    await notice.getByRole("button", { name: "Convert Only the Number" }).click();
    await workbench.expectText('x + new Decimal("0.5")');
  });
});
