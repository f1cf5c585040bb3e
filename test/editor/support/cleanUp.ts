import { join } from "node:path";
import { afterAll, afterEach } from "vitest";
import type { Editor } from "./editor";
import { ROOT } from "./vsix";

/** Keeps a picture of each test that fails, and stops the editor after the last one. */
export function cleanUpAfter(editor: () => Editor | undefined) {
  afterEach(async ({ task }) => {
    if (task.result?.state === "fail")
      await editor()?.page.screenshot({ path: join(ROOT, `.vscode-test/failed-${task.id}.png`) });
  });
  afterAll(() => editor()?.stop());
}
