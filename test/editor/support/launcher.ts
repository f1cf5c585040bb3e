#!/usr/bin/env -S node --import tsx
// Takes the place of VS Code's executable for @vscode/test-electron, and runs the suite in code-server.
import { format, parseArgs } from "node:util";
import { startEditor } from "./editor";
import { PATIENCE } from "./patience";

async function main() {
  const { extensionDevelopmentPath, extensionTestsPath } = parseArgs({ strict: false }).values;
  // Without this option a release build ignores the two paths, and nothing runs.
  const { page, load, stop } = await startEditor({
    serverArgs: ["--vscode-option=enable-smoke-test-driver"],
  });
  try {
    return await new Promise<number>((resolve, reject) => {
      const silence = setTimeout(
        () => reject(new Error("The suite stopped reporting.")),
        3 * PATIENCE,
      ).unref();
      const log = (_level: string, args: unknown[]) => {
        silence.refresh();
        const line = format(...args);
        if (!line.startsWith("Ignoring fetching additional")) console.log(line);
      };
      Promise.all([
        page.exposeFunction("codeAutomationLog", log),
        page.exposeFunction("codeAutomationExit", resolve),
      ])
        .then(() =>
          load({
            extensionDevelopmentPath: String(extensionDevelopmentPath),
            extensionTestsPath: String(extensionTestsPath),
          }),
        )
        .catch(reject);
    });
  } finally {
    await stop();
  }
}

void main().then((status) => process.exit(status));
