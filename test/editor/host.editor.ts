import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { ROOT } from "./support/vsix";

test("the suite in host/ passes inside VS Code's extension host", async () => {
  const suite = join(ROOT, ".vscode-test/host.js");
  await build({
    entryPoints: [join(__dirname, "host/index.ts")],
    outfile: suite,
    bundle: true,
    platform: "node",
    external: ["vscode"],
  });
  const status = await runTests({
    vscodeExecutablePath: inject("executable"),
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: suite,
  });
  expect(status).toBe(0);
});
