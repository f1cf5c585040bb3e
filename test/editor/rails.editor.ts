import { mkdir } from "node:fs/promises";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { cleanUpAfter } from "./support/cleanUp";
import { type Editor, startEditor } from "./support/editor";
import { eventually } from "./support/patience";
import { VSIX } from "./support/vsix";
import { Workbench } from "./support/workbench";

const APPLICATION = {
  Gemfile: "",
  "app/controllers/donations_controller.rb": `class DonationsController < ApplicationController
  before_action :read_gift, only: :confirm

  def confirm; end

  private

  def read_gift
    @gift = params[:gift].to_f
  end
end
`,
  "app/views/donations/confirm.html.haml": `%h1 Thank you
- if @gift > 0
  = render "pay", gift: @gift
`,
  "app/views/donations/_pay.html.haml": `%form{action: charges_path}
  %input{type: "hidden", name: "cents", value: (gift * 100).to_i}
  %button Pay
`,
  "app/views/donations/create.js.erb": `const url = "<%= charges_path %>";
const fee = 0.029;
`,
};

describe.runIf(inject("hasCodeServer"))("a Rails application", () => {
  let editor: Editor;
  let workbench: Workbench;
  const expectWarnings = (count: number) =>
    eventually(async () => expect(await editor.page.locator(".squiggly-warning").count()).toBe(count));

  beforeAll(async () => {
    await mkdir(".vscode-test", { recursive: true });
    editor = await startEditor({ vsix: VSIX, files: APPLICATION });
    workbench = new Workbench(editor.page);
  });
  cleanUpAfter(() => editor);

  test("a warning in a Haml partial has a trail from the controller, and a fix", async () => {
    await editor.open("app/views/donations/_pay.html.haml");
    await expectWarnings(1);
    const hover = await workbench.hover("to_i", "Assigned to @gift");
    expect(await hover.textContent()).toMatch(
      /donations_controller\.rb.*confirm\.html\.haml.*Passed as gift/s,
    );
    await editor.page.screenshot({ path: ".vscode-test/trail-rails.png", animations: "disabled" });
    await workbench.applyQuickFix("to_i", /^Round/);
    await workbench.expectText("value: (gift * 100).round");
    await expectWarnings(0);
  });

  test("the JavaScript of a .js.erb file has hovers", async () => {
    await editor.open("app/views/donations/create.js.erb");
    await workbench.hover("0.029", (0.029).toFixed(40).slice(0, 26));
  });
});
