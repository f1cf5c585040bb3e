import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findOnPath } from "../support/findOnPath";

export const HOME = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "floatlens", "bench");

/** Installs ESLint, oxlint and three outside the project, and lays out the corpus. */
export function javascriptPeers() {
  const corpus = join(HOME, "three");
  if (!existsSync(corpus)) {
    mkdirSync(HOME, { recursive: true });
    writeFileSync(join(HOME, "package.json"), "{}");
    execFileSync("npm", ["install", "--no-audit", "--no-fund", "eslint@10", "oxlint@1", "three@0.187"], {
      cwd: HOME,
      stdio: "inherit",
    });
    writeFileSync(
      join(HOME, "eslint.config.mjs"),
      'export default [{ rules: { "no-loss-of-precision": "error" } }];',
    );
    cpSync(join(HOME, "node_modules/three/src"), join(corpus, "src"), { recursive: true });
    cpSync(join(HOME, "node_modules/three/examples/jsm"), join(corpus, "jsm"), { recursive: true });
    rmSync(join(corpus, "jsm/libs"), { recursive: true });
  }
  const bin = (name: string) => join(HOME, "node_modules/.bin", name);
  return {
    corpus,
    eslint: [bin("eslint"), "."],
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
    rubocop: ["rubocop", "--cache", "false", "--only", "Lint/FloatOutOfRange,Lint/FloatComparison", "."],
  };
}
