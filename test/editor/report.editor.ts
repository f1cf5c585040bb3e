import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { floatlens, folderWith, LOSSY } from "../support/cli";
import { findChromium, launchChromium } from "./support/browser";

const HOSTILE = `</script><img src="//example.invalid/x" onerror="document.title='ran'">$&`;
const FILES = {
  "package.json": "{}",
  "src/rates.js": "export const PRICE = 19.99;\n",
  "src/cart.js": `import { PRICE } from "./rates.js";\n\n// ${HOSTILE}\nexport const cents = Math.floor(PRICE * 100);\n`,
  "lib/a&b'.rb": `PI = ${LOSSY}\n`,
  ".floatlens.json": '{ "rules": { "lossy-literal": "error" } }',
};

test.runIf(findChromium()).each(["light", "dark"] as const)(
  "the HTML report, in a %s browser",
  async (colorScheme) => {
    const cwd = folderWith(FILES);
    await writeFile(join(cwd, "report.htm"), floatlens(["check", "--format", "html"], { cwd }).stdout);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ colorScheme, viewport: { width: 1000, height: 900 } });
    const [requests, complaints]: [string[], string[]] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    const address = pathToFileURL(join(cwd, "report.htm")).href;
    await page.goto(address);
    await mkdir(".vscode-test", { recursive: true });
    await page.screenshot({ path: `.vscode-test/report-${colorScheme}.png`, fullPage: true });

    const headings = () => page.locator("h2:visible, h3:visible").allTextContents();
    expect(await headings()).toEqual(["float-truncation", "src/cart.js", "lossy-literal", "lib/a&b'.rb"]);
    const first = page.locator("article").first();
    expect(await first.locator(".code").first().textContent()).toContain(HOSTILE);
    expect(await first.locator("ol").textContent()).toMatch(/src\/rates\.js:1.*19\.99/);
    expect(await first.locator(".added").textContent()).toContain("Math.round(PRICE * 100)");
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(Number(/\d+/.exec(background)![0]) > 128).toBe(colorScheme === "light");

    await page.getByRole("searchbox").fill("CART price");
    expect(await headings()).toEqual(["float-truncation", "src/cart.js"]);
    await page.getByLabel("level").selectOption("error");
    expect(await page.locator("output").textContent()).toBe("0 of 2 shown");
    await page.getByRole("searchbox").fill("");
    expect(await headings()).toEqual(["lossy-literal", "lib/a&b'.rb"]);
    await page.getByLabel("rule").selectOption("float-truncation");
    expect(await headings()).toEqual([]);

    await page.setViewportSize({ width: 360, height: 700 });
    await page.reload();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect({ title: await page.title(), requests: new Set(requests), complaints }).toEqual({
      title: "Float Lens report",
      requests: new Set([address]),
      complaints: [],
    });
  },
);
