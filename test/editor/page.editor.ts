import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, inject, test } from "vitest";
import { pageHtml } from "../../client/inspector/html";
import { stepsAt } from "../../server/analysis/steps";
import { analyse } from "../support/cursor";
import { launchChromium } from "./support/browser";
import { PATIENCE } from "./support/patience";
import { ROOT } from "./support/vsix";

const PAGE = join(ROOT, ".vscode-test/inspector.html");
const AWKWARD = [
  "0",
  "-5e-324",
  "-2.2250738585072014e-308",
  "-1.7976931348623157e308",
  "1e999",
  "nan",
  "1/3",
];

describe.runIf(inject("hasCodeServer"))("the inspector's page, alone in Chromium", () => {
  let browser: Browser;
  let page: Page;
  let faults: string[];
  const heading = () => page.getByRole("heading", { level: 1 }).textContent();
  const type = (text: string) => page.getByRole("textbox").fill(text);

  async function show(source: string) {
    const steps = stepsAt(analyse("javascript", source), source.indexOf("‸"))!;
    const subject = {
      ...steps,
      steps: steps.steps.map((step) => ({ ...step, literal: undefined })),
      id: 1,
      languageId: "javascript",
      fileName: "<b>a</b>.js",
    };
    await page.evaluate((data) => dispatchEvent(new MessageEvent("message", { data })), {
      type: "show",
      subject,
    });
  }

  beforeAll(async () => {
    await mkdir(dirname(PAGE), { recursive: true });
    await writeFile(PAGE, pageHtml("../dist/inspector.js", "../dist/inspector.css"));
    browser = await launchChromium();
  });
  beforeEach(async () => {
    faults = [];
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    // A breach of the content security policy is logged as an error.
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    await page.addInitScript("window.acquireVsCodeApi = () => ({ postMessage() {} })");
    await page.goto(pathToFileURL(PAGE).href);
  });
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  afterAll(() => browser?.close());

  test("works by keyboard alone, and keeps the focus", async () => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", "1", "Tab", "Tab", "Tab", "Tab", "Tab", "Space");
    expect(await heading()).toBe("-1");
    await press("ArrowDown", "ArrowDown", "1", "1", "ArrowLeft", "0");
    expect(await heading()).toBe("-1.5");
    await press("Tab", "Tab", "Enter", "Enter");
    expect(await heading()).toBe(String(-1.5 + 2 * Number.EPSILON));
    expect(await page.locator("[aria-live]").textContent()).toBe(`${await heading()}, normal`);
  });

  test("names every control and the drawing for a screen reader", async () => {
    await show("0.1 ‸+ 0.2");
    const tree = await page.locator("main").ariaSnapshot();
    expect(tree).toContain('button "Bit 61, exponent" [pressed]');
    expect(tree).toContain("The number on paper is outside the interval");
    expect(tree).not.toMatch(/- (button|img|textbox)(?! ")/);
  });

  test("shows a document's text as text", async () => {
    await show("0.5 ‸+ /* <i>x</i> */ 1");
    expect(await page.locator(".origin").textContent()).toContain("<i>x</i> */ 1in <b>a</b>.js");
    expect(await page.locator("b, i").count()).toBe(0);
  });

  test("lists no steps under a typed number", async () => {
    await show("0.1 ‸+ 0.2");
    expect(await page.getByRole("table").count()).toBe(1);
    await type("0.25");
    expect(await page.getByRole("table").count()).toBe(0);
  });

  test("names the cause of bad input, and keeps the last number", async () => {
    await type("0.25");
    await type("1/0");
    expect([await page.getByRole("alert").textContent(), await heading()]).toEqual([
      "“1/0” divides by zero.",
      "0.25",
    ]);
  });

  test.each([260, 480, 900])("fits %d pixels, with the bits always in one place", async (width) => {
    await page.setViewportSize({ width, height: 600 });
    await show("1.1 + 2.2 ‸- 3.3");
    const layout = () =>
      page.evaluate(() => ({
        overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
        top: document.querySelector('[data-key="bit-0"]')!.getBoundingClientRect().top + scrollY,
      }));
    const first = await layout();
    expect(first.overflow).toBe(0);
    for (const text of AWKWARD) {
      await type(text);
      expect({ text, ...(await layout()) }).toEqual({ text, ...first });
    }
  });
});
