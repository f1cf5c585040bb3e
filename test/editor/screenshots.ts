// Takes the pictures for the docs in a real editor.
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { installCodeServer } from "./support/codeServer";
import { startEditor } from "./support/editor";
import { ROOT, VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

/** The docs use the dark pictures. The light ones are only to be looked over. */
const FOLDERS = { dark: join(ROOT, "docs/images"), light: join(ROOT, ".vscode-test/light") };
const MARGIN = 14;
/** A hover may take a quarter of the editor's height, and one with a warning needs this much. */
const VIEWPORT = { width: 1400, height: 1500 };
const FILES = {
  "invoice.rb": "class Invoice\n  TAX_RATE = 0.1\nend\n",
  "orders.ts": "export const orderId = 9007199254740993;\nexport const pi = 3.14159265358979323846;\n",
};
const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.fontSize": 14,
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
  "editor.padding.top": MARGIN + 4,
  "editor.renderLineHighlight": "none",
  "workbench.activityBar.location": "hidden",
};

/** Crops to the parts, with a margin. */
async function shoot(page: Page, path: string, parts: Locator[], margin = MARGIN) {
  // Whatever fades in must have its final size before it is measured.
  await page.screenshot({ animations: "disabled" });
  const boxes = await Promise.all(parts.map(async (part) => (await part.boundingBox())!));
  const x = Math.min(...boxes.map((box) => box.x)) - margin;
  const y = Math.min(...boxes.map((box) => box.y)) - margin;
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
  await page.screenshot({ path, clip: { x, y, width, height } });
}

async function shootAll(theme: "dark" | "light") {
  const editor = await startEditor({
    vsix: VSIX,
    theme,
    files: FILES,
    settings: SETTINGS,
    viewport: VIEWPORT,
    scale: 2,
  });
  const { page } = editor;
  const workbench = new Workbench(page);
  const code = [
    page.locator(".editor-instance .line-numbers").first(),
    page.locator(".view-line > span").first(),
  ];
  const file = (name: string) => join(FOLDERS[theme], `${name}.png`);
  try {
    await editor.open("invoice.rb");
    await workbench.hover("0.1", "Copy");
    await shoot(page, file("hover"), [...code, await workbench.hover("0.1", "Copy")]);
    await workbench.click("0.1");
    await workbench.run("Float Lens: Convert Number…");
    await workbench.row("Exact decimal").waitFor();
    await shoot(page, file("convert"), [workbench.picker], 0);
    await workbench.click("Invoice");
    await workbench.run("Float Lens: Round Number…");
    await workbench.answer("Round Number", "2.675");
    await page.keyboard.press("Enter");
    await workbench.row("On paper").waitFor();
    await shoot(page, file("round"), [workbench.picker], 0);

    await editor.open("orders.ts");
    await shoot(page, file("warning"), [...code, await workbench.hover("14159", "lossy-literal")]);
    await workbench.quickFix("14159", "Decimal");
    await shoot(page, file("quick-fix"), [...code, page.locator(".action-widget").first()]);
  } finally {
    await editor.stop();
  }
}

installCodeServer();
void shootAll("dark").then(() => shootAll("light"));
