import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { eventually } from "./patience";

/** How long one try may take, where VS Code drops an action that comes too early. */
const ONE_TRY = { timeout: 5000 };

/** What a user does in VS Code's window, with the mouse and the keyboard. */
export class Workbench {
  constructor(readonly page: Page) {}

  private get lines() {
    return this.page.locator(".editor-instance .view-lines .view-line");
  }

  /** The lines in view. */
  text() {
    return this.lines.evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }

  expectText(text: string) {
    return eventually(async () => {
      const shown = await this.text();
      assert.ok(shown.includes(text), `${JSON.stringify(text)} is not in:\n${shown}`);
    });
  }

  /** The one page that is shown beside the code, which VS Code puts two frames deep. */
  get webview() {
    return this.page.frameLocator("iframe.webview:visible").frameLocator("#active-frame");
  }

  get inspector() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** Waits until the inspector's heading is this value. */
  async inspects(value: string) {
    await this.inspector.getByRole("heading", { name: value, exact: true }).waitFor();
  }

  /** Opens the inspector by the link in the hover of `text`, which is also the value that it must show. */
  inspectFromHover(text: string) {
    return eventually(async () => {
      await (await this.hover(text, "Inspect")).locator("a", { hasText: "Inspect" }).click(ONE_TRY);
      await this.inspects(text);
    });
  }

  /** Follows the link on the warning at `text`, and waits for the rule's page. */
  async openRule(text: string, rule: string) {
    const tab = this.page.getByRole("tab", { name: `${rule}.md` });
    await eventually(async () => {
      if (!(await tab.isVisible()))
        await (await this.hover(text, rule)).locator("a", { hasText: rule }).click(ONE_TRY);
      await tab.waitFor({ timeout: 4 * ONE_TRY.timeout });
    });
    await this.webview.getByRole("heading", { name: rule, exact: true }).waitFor();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  notification(text: string) {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  /** The Problems panel's rows that are in view and come from Float Lens, each as its file's name and its rule. */
  problems() {
    return this.page.locator(".markers-panel .monaco-list-row").evaluateAll((rows) => {
      let file = "";
      return rows
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .flatMap((row) => {
          file = row.querySelector(".resource-label-container .label-name")?.textContent ?? file;
          const isOurs = row.querySelector(".marker-source")?.textContent === "floatlens";
          const rule = row.querySelector(".code-link, .marker-code")?.textContent;
          return isOurs ? [`${file} ${rule}`] : [];
        })
        .sort();
    });
  }

  /** Waits until those rows are just these. */
  expectProblems(...expected: string[]) {
    return eventually(async () => assert.deepEqual(await this.problems(), expected.sort()));
  }

  /** The middle of the first token that holds `text`, which has no space in it. */
  private async pointAt(text: string) {
    const point = await this.lines
      .locator("span > span", { hasText: text })
      .first()
      .evaluate((token, text) => {
        const range = document.createRange();
        const start = token.textContent.indexOf(text);
        range.setStart(token.firstChild!, start);
        range.setEnd(token.firstChild!, start + text.length);
        const { x, y, width, height } = range.getBoundingClientRect();
        return { x: x + width / 2, y: y + height / 2 };
      }, text);
    assert.ok(point.y > 0, "The line was drawn again meanwhile.");
    return point;
  }

  async click(text: string, clickCount = 1, button: "left" | "right" = "left") {
    await this.page.keyboard.press("Escape");
    const { x, y } = await eventually(() => this.pointAt(text));
    await this.page.mouse.click(x, y, { clickCount, button });
  }

  /** Rests the mouse on `text` until a hover shows `expected`. */
  hover(text: string, expected: string) {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: expected });
    return eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press("Escape");
      const { x, y } = await this.pointAt(text);
      await this.page.mouse.move(x - 1, y);
      await this.page.mouse.move(x, y);
      await hover.waitFor(ONE_TRY);
      return hover;
    });
  }

  /** Opens the quick fixes at `text`, and gives the row of the one named. */
  quickFix(text: string, title: string | RegExp) {
    const row = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    return eventually(async () => {
      await this.click(text);
      await this.page.keyboard.press("ControlOrMeta+.");
      await row.waitFor(ONE_TRY);
      return row;
    });
  }

  async applyQuickFix(text: string, title: string | RegExp) {
    const row = await this.quickFix(text, title);
    await eventually(async () => {
      if (!(await row.getAttribute("class"))?.includes("focused"))
        await this.page.keyboard.press("ArrowDown");
      assert.match((await row.getAttribute("class")) ?? "", /focused/);
    });
    await this.page.keyboard.press("Enter");
  }

  get picker() {
    return this.page.locator(".quick-input-widget");
  }

  row(text: string | RegExp) {
    return this.picker.locator(".monaco-list-row:visible", { hasText: text }).first();
  }

  /** Types into the list or box that has this title. */
  async answer(title: string, text: string) {
    await this.picker.locator(".quick-input-title:visible", { hasText: title }).waitFor();
    await this.picker.locator(".quick-input-box input").fill(text);
  }

  /** Runs a command from the palette. */
  async run(title: string) {
    const row = this.row(title);
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.picker.locator(".quick-input-box input").fill(`>${title}`, ONE_TRY);
      await row.waitFor(ONE_TRY);
    });
    await row.click();
    // A mouse that rests on the next list would bring up a tooltip.
    await this.page.mouse.move(0, 0);
  }
}
