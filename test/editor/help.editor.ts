import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { contributes } from "../../package.json";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { ROOT, VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

describe.runIf(inject("hasCodeServer"))("the first five minutes", () => {
  let editor: Editor;
  let workbench: Workbench;
  const shoot = (name: string) => editor.page.screenshot({ path: join(ROOT, `.vscode-test/${name}.png`) });
  const heading = (name: string) => workbench.webview.getByRole("heading", { name, exact: true }).waitFor();
  const closeAll = () => workbench.run("View: Close All Editors");

  beforeAll(async () => {
    editor = await startEditor({
      vsix: VSIX,
      files: { "limits.rb": "limit = 1e400\n" },
      settings: { "workbench.welcomePage.walkthroughs.openOnInstall": false },
      viewport: { width: 1400, height: 1000 },
    });
    workbench = new Workbench(editor.page);
    await editor.open("limits.rb");
  });
  cleanUpAfter(() => editor);

  test("one click on a warning opens its rule, whose links lead on into the manual", async () => {
    await workbench.openRule("1e400", "out-of-range");
    await shoot("rule-page");
    await workbench.webview.getByRole("link", { name: "an exact type" }).click();
    await heading("Exact types");
  });

  test("the manual opens, with its pictures", async () => {
    await closeAll();
    await workbench.run("Float Lens: Open the Manual");
    await workbench.webview.getByRole("link", { name: "Inspector" }).click();
    const picture = workbench.webview.locator("img").first();
    await eventually(async () => expect(await picture.evaluate(widthOf)).toBeGreaterThan(0));
  });

  test("the extension's page has no missing picture and no dead link", async () => {
    await closeAll();
    await workbench.run("View: Show Extensions");
    await editor.page.locator(".extension-list-item", { hasText: "Float Lens" }).first().click();
    await heading("Start here");
    await shoot("extension-page");
    expect(
      await workbench.webview.locator("img:not([src^=https]), a:not([href^=https], #scroll-to-top)").count(),
    ).toBe(0);
  });

  test("the walkthrough has a picture for each step, and an example with warnings", async () => {
    await closeAll();
    await workbench.run("View: Close Primary Side Bar");
    await workbench.run("Float Lens: Get Started");
    for (const { id, title, media } of contributes.walkthroughs[0]!.steps.toReversed()) {
      await editor.page.locator(".getting-started-step .step-title", { hasText: title }).click();
      const picture = editor.page.locator(".getting-started-media").getByAltText(media.altText);
      await eventually(async () => expect(await picture.evaluate(widthOf)).toBeGreaterThan(0));
      await shoot(`walkthrough-${id}`);
    }
    await editor.page.getByRole("button", { name: "Open an Example" }).click();
    await eventually(async () =>
      expect(await editor.page.locator(".squiggly-warning").count()).toBeGreaterThanOrEqual(3),
    );
  });
});

function widthOf(picture: HTMLImageElement) {
  return picture.naturalWidth;
}
