import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import manifest from "../../../package.json";
import { launchChromium } from "./browser";
import { CODE_SERVER } from "./codeServer";
import { PATIENCE } from "./patience";

export interface EditorOptions {
  /** A package to install first. */
  vsix?: string;
  theme?: "light" | "dark";
  /** The workspace opens in Restricted Mode. */
  untrusted?: boolean;
  settings?: Record<string, unknown>;
  /** The workspace: text by relative path. */
  files?: Record<string, string>;
  /** Makes it a multi-root window, on these folders of the workspace. */
  roots?: string[];
  viewport?: { width: number; height: number };
  /** Device pixels for each CSS pixel. */
  scale?: number;
  serverArgs?: string[];
}

const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.editor.languageDetection": false,
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};
/** Moves the extension from the server's Node to the browser's extension host, the only one that vscode.dev has. */
export const ON_THE_WEB = { "remote.extensionKind": { [`undefined_publisher.${manifest.name}`]: ["web"] } };
const SERVER_ARGS = [
  "--bind-addr=127.0.0.1:0",
  "--auth=none",
  "--disable-proxy",
  "--disable-telemetry",
  "--disable-update-check",
];
const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"];

export type Editor = Awaited<ReturnType<typeof startEditor>>;

/** A real VS Code with a fresh profile: code-server on loopback, shown in headless Chromium. */
export async function startEditor(options: EditorOptions = {}) {
  const { vsix, theme = "dark", settings, files = {}, viewport = { width: 1200, height: 800 } } = options;
  const home = await mkdtemp(join(tmpdir(), "floatlens-"));
  const workspace = join(home, "workspace");
  const colours = { "workbench.colorTheme": theme === "dark" ? "Dark Modern" : "Light Modern" };
  await mkdir(workspace);
  await writeFiles(workspace, files);
  const rootsFile = "roots.code-workspace";
  await writeFiles(home, {
    [rootsFile]: JSON.stringify({ folders: options.roots?.map((root) => ({ path: join(workspace, root) })) }),
    "data/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...colours, ...settings }),
  });

  const homes = ["HOME", "TMPDIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"].map((name) => [
    name,
    home,
  ]);
  const env = { PATH: process.env.PATH, EXTENSIONS_GALLERY: "{}", ...Object.fromEntries(homes) };
  const args = [CODE_SERVER.entry, `--user-data-dir=${home}/data`, `--extensions-dir=${home}/extensions`];
  if (vsix) await promisify(execFile)(CODE_SERVER.node, [...args, "--install-extension", vsix], { env });

  const browser = await launchChromium();
  const trust = options.untrusted ? [] : ["--disable-workspace-trust"];
  // Its own process group lets the extension host and the language server be ended with it.
  const server = spawn(CODE_SERVER.node, [...args, ...SERVER_ARGS, ...trust, ...(options.serverArgs ?? [])], {
    env,
    detached: true,
  });
  const exited = once(server, "exit");
  const endServer = () => server.exitCode ?? server.signalCode ?? process.kill(-server.pid!, "SIGKILL");
  process.once("exit", endServer);
  // A signal would end this process without its exit handlers.
  const leave = () => process.exit(1);
  for (const signal of SIGNALS) process.once(signal, leave);

  async function stop() {
    await browser.close();
    process.off("exit", endServer);
    for (const signal of SIGNALS) process.off(signal, leave);
    endServer();
    await exited;
    await rm(home, { recursive: true, force: true, maxRetries: 10 });
  }

  try {
    const origin = await originOf(server);
    const page = await browser.newPage({
      viewport,
      deviceScaleFactor: options.scale ?? 1,
      colorScheme: theme,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(PATIENCE);

    /** Loads the window on the workspace. `paths` are VS Code's start-up options that name a file. */
    async function load(paths: Record<string, string>) {
      const payload = Object.entries(paths).map(([key, path]) => [
        key,
        `vscode-remote://${origin.host}${path}`,
      ]);
      const place: Record<string, string> = options.roots
        ? { workspace: join(home, rootsFile) }
        : { folder: workspace };
      await page.goto(`${origin}?${new URLSearchParams({ ...place, payload: JSON.stringify(payload) })}`);
    }

    /** Starts the window afresh, with one of the workspace's files open. */
    async function open(file: string) {
      await load({ openFile: join(workspace, file) });
      await page.locator(`.monaco-editor[data-uri$="/${file}"] .view-line`).first().waitFor();
    }

    return { page, workspace, load, open, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

export async function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
}

function originOf(server: ChildProcess) {
  return new Promise<URL>((resolve, reject) => {
    let log = "";
    const fail = () => reject(new Error(`code-server did not start:\n${log}`));
    const read = (chunk: Buffer) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(new URL(address));
    };
    server.stdout!.on("data", read);
    server.stderr!.on("data", read);
    server.once("exit", fail);
    setTimeout(fail, PATIENCE).unref();
  });
}
