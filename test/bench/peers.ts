import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { findOnPath } from "../support/findOnPath";

export const HOME = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "floatlens", "bench");

const PACKAGES = [
  "eslint@10",
  "@typescript-eslint/parser@8",
  "typescript@5",
  "oxlint@1",
  "lodash@4",
  "three@0.187",
];
const PEERS_FILES = {
  "package.json": "{}",
  "javascript.config.mjs": 'export default [{ rules: { "no-loss-of-precision": "error" } }];',
  "typescript.config.mjs": `import parser from "@typescript-eslint/parser";
    import javascript from "./javascript.config.mjs";
    export default [...javascript, { files: ["**/*.{ts,tsx,mts,cts}"], languageOptions: { parser } }];`,
};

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
  // Apart, or the peers' manifest would make one project of all that the benchmark writes.
  const [corpus, peers] = [join(HOME, "corpus/three"), join(HOME, "peers")];
  if (!existsSync(corpus) || !existsSync(join(peers, "node_modules/lodash"))) {
    scratch(PEERS_FILES, "peers");
    execFileSync("npm", ["install", "--no-audit", "--no-fund", ...PACKAGES], {
      cwd: peers,
      stdio: "inherit",
    });
    scratch({ "package.json": "{}" }, "corpus/three");
    cpSync(join(peers, "node_modules/three/src"), join(corpus, "src"), { recursive: true });
    cpSync(join(peers, "node_modules/three/examples/jsm"), join(corpus, "jsm"), { recursive: true });
    rmSync(join(corpus, "jsm/libs"), { recursive: true });
  }
  const bin = (name: string) => join(peers, "node_modules/.bin", name);
  return {
    corpus,
    lodash: join(peers, "node_modules/lodash/lodash.js"),
    typescript: join(peers, "node_modules/typescript/lib/typescript.js"),
    eslint: [bin("eslint"), "-c", join(peers, "javascript.config.mjs"), "."],
    eslintOnTypeScript: [
      bin("eslint"),
      "--no-inline-config",
      "-c",
      join(peers, "typescript.config.mjs"),
      ".",
    ],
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
