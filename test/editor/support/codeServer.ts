import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const VERSION = "4.139.1";
/** code-server needs a newer Node than the project does, so it gets one of its own. */
const NODE_VERSION = "24.21.0";
const NODE_PACKAGE = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`;

const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
const folder = join(cache, "floatlens", `code-server-${VERSION}`);
const nodeFolder = join(folder, "node_modules", NODE_PACKAGE);
const serverFolder = join(folder, "node_modules/code-server");

export const CODE_SERVER = {
  node: join(nodeFolder, "bin/node"),
  entry: join(serverFolder, "out/node/entry.js"),
};

export function installCodeServer() {
  const finished = join(folder, "installed");
  if (existsSync(finished)) return;
  console.log(`Installing code-server ${VERSION} into ${folder}…`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));
  const PATH = [join(nodeFolder, "bin"), process.env.PATH].join(delimiter);
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync("npm", [...args, "--prefix", cwd, "--loglevel=error"], {
      cwd,
      env: { ...process.env, PATH, npm_config_nodedir: nodeFolder },
      stdio: "inherit",
    });
  const install = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  const vscode = join(serverFolder, "lib/vscode");
  npm(folder, ...install, `code-server@${VERSION}`, `${NODE_PACKAGE}@${NODE_VERSION}`);
  npm(vscode, ...install);
  npm(join(vscode, "extensions"), ...install);
  try {
    npm(vscode, "rebuild", "@vscode/spdlog", "@vscode/native-watchdog");
  } catch {
    console.warn("Two optional native modules did not build, so code-server's log will be noisy.");
  }
  writeFileSync(finished, "");
}
