import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { findOnPath } from "../support/findOnPath";

export const HOME = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "floatlens", "bench");

const PACKAGES = ["eslint@10", "@typescript-eslint/parser@8", "typescript@5", "oxlint@1", "three@0.187"];
const TYPESCRIPT_CONFIG = `import parser from "@typescript-eslint/parser";
export default [
  { rules: { "no-loss-of-precision": "error" } },
  { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser } },
];`;

/** A folder with these files and no others. */
export function scratch(files: Record<string, string>, name = "scratch") {
  const folder = join(HOME, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** Installs ESLint, oxlint and three outside the project, and lays out the corpus. */
export function javascriptPeers() {
  const corpus = join(HOME, "three");
  if (!existsSync(corpus) || !existsSync(join(HOME, "node_modules/typescript"))) {
    mkdirSync(HOME, { recursive: true });
    writeFileSync(join(HOME, "package.json"), "{}");
    execFileSync("npm", ["install", "--no-audit", "--no-fund", ...PACKAGES], { cwd: HOME, stdio: "inherit" });
    writeFileSync(
      join(HOME, "eslint.config.mjs"),
      'export default [{ rules: { "no-loss-of-precision": "error" } }];',
    );
    writeFileSync(join(HOME, "typescript.config.mjs"), TYPESCRIPT_CONFIG);
    cpSync(join(HOME, "node_modules/three/src"), join(corpus, "src"), { recursive: true });
    cpSync(join(HOME, "node_modules/three/examples/jsm"), join(corpus, "jsm"), { recursive: true });
    rmSync(join(corpus, "jsm/libs"), { recursive: true });
  }
  const bin = (name: string) => join(HOME, "node_modules/.bin", name);
  return {
    corpus,
    eslint: [bin("eslint"), "."],
    eslintOnTypeScript: [bin("eslint"), "--no-inline-config", "-c", join(HOME, "typescript.config.mjs"), "."],
    oxlint: [bin("oxlint"), "-A", "all", "-D", "no-loss-of-precision", "."],
  };
}

/** RuboCop comes from the system. `undefined` where it is missing and cannot be installed. */
export function rubyPeer() {
  if (!findOnPath("rubocop") && findOnPath("apt-get") && process.getuid?.() === 0) {
    execFileSync("apt-get", ["update"], { stdio: "inherit" });
    execFileSync("apt-get", ["install", "-y", "--no-install-recommends", "rubocop"], { stdio: "inherit" });
  }
  if (!findOnPath("rubocop")) return undefined;
  const corpus = execFileSync("ruby", ["-e", 'print RbConfig::CONFIG["rubylibdir"]'], { encoding: "utf8" });
  return {
    corpus,
    // An application's own configuration may need gems.
    rubocop: [
      "rubocop",
      "--force-default-config",
      "--cache",
      "false",
      "--only",
      "Lint/FloatOutOfRange,Lint/FloatComparison",
      ".",
    ],
  };
}
