// Draws the extension's icon from its SVG source, since a package may only carry a PNG.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./support/browser";
import { ROOT } from "./support/vsix";

async function main() {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.goto(pathToFileURL(join(ROOT, "docs/images/icon.svg")).href);
  await page.screenshot({ path: join(ROOT, "docs/images/icon.png"), omitBackground: true });
  await browser.close();
}

void main();
