import { rmSync } from "node:fs";
import { commands } from "vscode";
import "./documents";
import "./features";
import "./palette";
import "./virtual";
import { folder, tests } from "./support";

/** VS Code calls this, and exits with a failure if it throws. */
export async function run() {
  let failed = 0;
  for (const [name, body] of tests) {
    try {
      await body();
      console.log(`ok     ${name}`);
    } catch (error) {
      failed++;
      console.log(`FAILED ${name}\n${error instanceof Error ? error.stack : error}`);
    }
    await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
  rmSync(folder, { recursive: true, force: true });
  console.log(`host: ${tests.size - failed} passed, ${failed} failed`);
  if (failed > 0 || tests.size === 0) throw new Error("The suite did not pass.");
}
