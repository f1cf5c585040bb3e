import { downloadAndUnzipVSCode } from "@vscode/test-electron";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { findChromium } from "./browser";
import { installCodeServer } from "./codeServer";

declare module "vitest" {
  export interface ProvidedContext {
    executable: string;
    hasCodeServer: boolean;
  }
}

async function desktop() {
  if (process.env.FLOATLENS_EDITOR === "code-server") return undefined;
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    console.log("Desktop VS Code needs a display. Using code-server.");
    return undefined;
  }
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded (${error}). Using code-server.`);
    return undefined;
  }
}

export default async function setup(project: TestProject) {
  const executable = await desktop();
  const hasCodeServer = !executable || (process.platform !== "win32" && findChromium() !== undefined);
  if (hasCodeServer) installCodeServer();
  else console.log("The tests that drive the window need Chromium on Linux or macOS, and are skipped.");
  project.provide("executable", executable ?? join(import.meta.dirname, "launcher.ts"));
  project.provide("hasCodeServer", hasCodeServer);
}
