// Takes the pictures for the docs in a real editor.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { findOnPath } from "../support/findOnPath";
import { installCodeServer } from "./support/codeServer";
import { type Editor, startEditor } from "./support/editor";
import { ROOT, VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

/** The docs use the dark pictures. The light ones are only to be looked over. */
const FOLDERS = { dark: join(ROOT, "docs/images"), light: join(ROOT, ".vscode-test/light") };
const MARGIN = 14;
const VIEWPORT = { width: 1400, height: 1500 };
/** On a laptop the walkthrough shrinks a picture to about 410 pixels, so a much wider one cannot be read. */
const TOUR = { width: 480, hoverWidth: 580, height: 330 };
const FILES = {
  "invoice.rb": "class Invoice\n  TAX_RATE = 0.1\nend\n",
  "payment.rb": "price = params[:price].to_f\ncents = (price * 100).to_i\n",
  "checkout.rb": `class Checkout
  PRICE = 19.99
  TAX_RATE = 0.1

  def subtotal
    139.25 + 74.79
  end

  def cents
    PRICE * 100
  end

  def cents_for(amount)
    (amount.to_f * 100).to_i
  end

  def discount
    0.5 + 0.25
  end
end
`,
  "cart.js": `export function isPaid(bill) {
  return bill.subtotal + bill.tax === bill.payment;
}
`,
  "totals.ts": `const subtotal = 139.25 + 74.79;
const cents = 19.99 * 100;
const change = 1.1 + 2.2 - 3.3;
const discount = 0.5 + 0.25;
const third = 1 / 3;`,
};
const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.fontSize": 14,
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
  "editor.padding.top": MARGIN + 4,
  "editor.renderLineHighlight": "none",
  "editor.stickyScroll.enabled": false,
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

async function closeSideBar(page: Page) {
  if (await page.locator(".part.sidebar").isVisible())
    await new Workbench(page).run("View: Close Primary Side Bar");
}

/** The whole window, then the inspector alone: for an expression, in a narrow panel and in each theme. */
async function shootInspector({ page, open }: Editor, file: (name: string) => string, theme: string) {
  const workbench = new Workbench(page);
  const { inspector } = workbench;
  const resize = async (width: number, height: number) => {
    await page.setViewportSize({ width, height });
    await page.waitForFunction(
      (width) => Math.abs(document.querySelector("iframe.webview")!.clientWidth - width / 2) < 10,
      width,
    );
  };
  const shootPage = async (path: string) => {
    await page.mouse.move(0, 0);
    await shoot(page, path, [inspector.locator("main")], 0);
  };

  await open("checkout.rb");
  await closeSideBar(page);
  await workbench.expectText("= 214.04000000000002");
  await workbench.click("0.1");
  await workbench.run("Float Lens: Inspect Number");
  await workbench.inspects("0.1");
  await resize(1280, 1060);
  await shoot(page, file("inspector"), [page.locator(".part.editor")], 0);
  await resize(2 * TOUR.width + MARGIN, VIEWPORT.height);
  await shootStep(page, file("tour-inspector"), page.locator("iframe.webview"));

  await resize(1280, VIEWPORT.height);
  await workbench.click("+");
  await workbench.inspects("214.04000000000002");
  await shootPage(file("inspector-steps"));
  await resize(660, 2000);
  await shootPage(join(ROOT, `.vscode-test/inspector-narrow-${theme}.png`));
  await resize(1280, VIEWPORT.height);

  const contrast = theme === "dark" ? "high-contrast" : "high-contrast-light";
  await workbench.run("Preferences: Color Theme");
  await workbench.picker.getByPlaceholder("Select Color Theme").fill("High Contrast");
  await workbench.row(theme === "dark" ? "Dark High Contrast" : "Light High Contrast").click();
  await inspector.locator(`body.vscode-${contrast}`).waitFor();
  await inspector.getByRole("textbox").fill("0.99999999999999997");
  await workbench.inspects("1.0");
  await shootPage(join(ROOT, `.vscode-test/inspector-${contrast}.png`));
}

/** A picture for the walkthrough: from the corner of `top` down to the end of `bottom`. */
async function shootStep(page: Page, path: string, top: Locator, bottom = top, width = TOUR.width) {
  await page.screenshot({ animations: "disabled" });
  const [{ x, y }, last] = [(await top.boundingBox())!, (await bottom.boundingBox())!];
  const height = Math.min(TOUR.height, last.y + last.height + MARGIN - y);
  await page.screenshot({ path, clip: { x, y, width, height } });
}

async function shootTour({ page, open }: Editor, file: (name: string) => string) {
  const workbench = new Workbench(page);
  const code = page.locator(".editor-instance").first();
  const openAt = async (name: string, width: number) => {
    await page.setViewportSize(VIEWPORT);
    await open(name);
    await closeSideBar(page);
    await page.setViewportSize({ ...VIEWPORT, width });
    // VS Code lets a hover run past the edge of so narrow a window.
    await page.addStyleTag({
      content: `.monaco-resizable-hover, .monaco-hover, .monaco-hover-content { max-width: ${width - 2 * MARGIN}px !important }`,
    });
  };

  await openAt("invoice.rb", TOUR.hoverWidth);
  await workbench.hover("0.1", "Copy");
  await shootStep(page, file("tour-hover"), code, await workbench.hover("0.1", "Copy"), TOUR.hoverWidth);

  await openAt("payment.rb", TOUR.width);
  await shootStep(page, file("tour-warning"), code, await workbench.hover("to_i", "float-truncation"));
  await workbench.quickFix("to_i", "ound");
  await shootStep(page, file("tour-fix"), code, page.locator(".action-widget").first());

  await openAt("cart.js", VIEWPORT.width);
  await workbench.run("Float Lens: Audit Workspace");
  await page.locator(".markers-panel .monaco-list-row", { hasText: "subtotal" }).first().waitFor();
  await workbench.run("Notifications: Clear All Notifications");
  const openTrails = page.locator('.markers-panel [aria-level="2"][aria-expanded="true"] .monaco-tl-twistie');
  while ((await openTrails.count()) > 0) await openTrails.first().click();
  await page.mouse.move(0, 0);
  const lastRow = page.locator(".markers-panel .monaco-list-row", { hasText: "subtotal" }).last();
  await shootStep(page, file("tour-audit"), page.locator(".part.panel"), lastRow);
  await workbench.run("View: Hide Panel");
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

    await editor.open("totals.ts");
    await workbench.expectText("= 214.04000000000002");
    await shoot(page, file("inlay-hints"), [
      ...code,
      ...(await page.locator(".view-line > span").all()).slice(0, 5),
    ]);

    await shootTour(editor, file);
    await shootInspector(editor, file, theme);
  } finally {
    await editor.stop();
  }
}

/** The extension carries the pictures, and a palette makes each a third of the size. */
function shrink() {
  const pictures = readdirSync(FOLDERS.dark).filter((name) => name.endsWith(".png") && name !== "icon.png");
  execFileSync("pngquant", ["--force", "--strip", "--ext=.png", ...pictures], { cwd: FOLDERS.dark });
}

if (!findOnPath("pngquant")) throw new Error("The pictures need pngquant, which is not installed.");
installCodeServer();
void shootAll("dark")
  .then(shrink)
  .then(() => shootAll("light"));
