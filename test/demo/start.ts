// `npm start`: opens the examples in VS Code, or shows them in the terminal where there is none.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { name, version } from "../../package.json";
import { findOnPath } from "../support/findOnPath";
import { exampleFiles, printTour } from "./tour";

const ROOT = join(__dirname, "../..");
const EXAMPLES = join(ROOT, "examples");

function openInEditor(code: string) {
  const args = [`--extensionDevelopmentPath=${ROOT}`, "--new-window", EXAMPLES, ...exampleFiles(EXAMPLES)];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status } =
    process.platform === "win32"
      ? spawnSync([code, ...args].map((part) => `"${part}"`).join(" "), { stdio: "inherit", shell: true })
      : spawnSync(code, args, { stdio: "inherit" });
  return status === 0;
}

async function main() {
  const code = findOnPath("code", "code-insiders", "codium");
  if (code && openInEditor(code)) {
    console.log("The examples are opening in VS Code, with Float Lens loaded. Hover over a number.");
    return;
  }
  await printTour(join(ROOT, "dist/server.js"), EXAMPLES);
  console.log(`${code ? "VS Code did not start" : "There is no `code` command"}, so this came straight from the language server.
To see it in VS Code, run \`npm run package\`, choose "Extensions: Install from VSIX…" in the
command palette, and pick ${name}-${version}.vsix.`);
}

void main();
