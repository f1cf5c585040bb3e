import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findOnPath } from "../support/findOnPath";

const NODE_VERSION = "20.20.0";
const MOST_MILLISECONDS = 15 * 60_000;

const home = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "floatlens", "windows");

function installWine() {
  if (findOnPath("wine")) return;
  if (!findOnPath("apt-get") || process.getuid?.() !== 0)
    throw new Error("Wine is missing, and only root can install it, with apt-get. Install 64-bit Wine.");
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } } as const;
  execFileSync("apt-get", ["update"], options);
  execFileSync("apt-get", ["install", "-y", "--no-install-recommends", "wine", "wine64"], options);
}

/** Gives the path of node.exe. */
function installNode() {
  const folder = join(home, `node-${NODE_VERSION}`);
  const node = process.env.WINDOWS_NODE ?? join(folder, "node.exe");
  if (existsSync(node)) return node;
  if (process.env.WINDOWS_NODE) throw new Error(`WINDOWS_NODE names ${node}, which does not exist.`);
  if (!findOnPath("micromamba"))
    throw new Error(
      "Windows' Node is missing. Install micromamba to fetch it, or set WINDOWS_NODE to a node.exe.",
    );
  const from = ["--channel", "conda-forge", "--platform", "win-64", "--no-deps", `nodejs=${NODE_VERSION}`];
  execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", folder, ...from], {
    stdio: "inherit",
  });
  return node;
}

/** Prints what Windows' Node prints, and gives its exit status. */
export function runUnderWine(args: string[], cwd: string) {
  installWine();
  const node = installNode();
  const prefix = join(home, "wine");
  const env = {
    PATH: process.env.PATH,
    HOME: homedir(),
    LANG: "C.UTF-8",
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    // Without these two, Wine offers to download .NET and a browser.
    WINEDLLOVERRIDES: "mscoree,mshtml=",
    NODE_SKIP_PLATFORM_CHECK: "1",
    FLOATLENS_SHARE: String.raw`\\office\share`,
  };
  mkdirSync(prefix, { recursive: true });
  spawnSync("wine", ["wineboot", "--init"], { env, stdio: "ignore", timeout: MOST_MILLISECONDS });
  // Wine shows this local folder as the share.
  mkdirSync(join(prefix, "dosdevices/unc/office/share"), { recursive: true });

  // Node cannot write to a pipe that comes from outside Wine.
  const logPath = join(cwd, ".vscode-test", "windows", "log.txt");
  const log = openSync(logPath, "w");
  const { status } = spawnSync("wine", [node, ...args], {
    cwd,
    env,
    stdio: ["ignore", log, log],
    timeout: MOST_MILLISECONDS,
  });
  closeSync(log);
  console.log(readFileSync(logPath, "utf8"));
  return status;
}
