import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

assert.equal(process.platform, "win32");

export const BIN = resolve("dist/floatlens.js");

/** `inexact-literal` is off, so only a file that the override reaches gets a finding. */
export const BILLING = {
  ".floatlens.json":
    '{ "overrides": [{ "files": ["app/billing/"], "rules": { "inexact-literal": "error" } }] }\r\n',
  "app/billing/b.js": "// Rates\r\nexport const rate = 0.1;\r\n",
  "app/other.js": "export const rate = 0.1;\r\n",
};

const folders: string[] = [];
process.on("exit", () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

export function folderWith(files: Record<string, string>, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, "Float Lens é "));
  folders.push(folder);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export const LOCAL_DATA = folderWith({});

export function floatlens(cwd: string, args: string[], { input = "", nodeFlags = [] as string[] } = {}) {
  const env = { ...process.env, XDG_CACHE_HOME: "", LOCALAPPDATA: LOCAL_DATA };
  return spawnSync(process.execPath, [...nodeFlags, BIN, ...args], { cwd, env, input, encoding: "utf8" });
}

/** Each finding as "file:line:column rule". */
export function findings(cwd: string, ...args: string[]) {
  const { stdout, stderr } = floatlens(cwd, ["check", "--format", "json", ...args]);
  assert.equal(stderr, "");
  const problems: Record<string, string>[] = JSON.parse(stdout);
  return problems.map(({ file, line, column, rule }) => `${file}:${line}:${column} ${rule}`);
}
