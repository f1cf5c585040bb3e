import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkJson, folderWith } from "../support/cli";
import { git } from "../support/git";

const FAULT = "x = 1e999\n";

function repositoryWith(paths: string[], others: Record<string, string> = {}) {
  const root = folderWith({ ...Object.fromEntries(paths.map((path) => [path, FAULT])), ...others });
  git(root, "init");
  return root;
}

function setVariable(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test("checks the files that git tracks or would add", () => {
  const root = repositoryWith(
    ["a.rb", "é a.gen.rb", "kept.gen.rb", "build/kept.rb", "build/out.rb", "new/a.rb", "new/deep/a.mine.rb"],
    { ".gitignore": "*.gen.rb\nbuild/\n", excludes: "*.mine.rb\n" },
  );
  git(root, "config", "core.excludesFile", join(root, "excludes"));
  git(root, "add", "--force", "kept.gen.rb", "build/kept.rb");
  const listed = git(root, "ls-files", "--cached", "--others", "--exclude-standard", "*.rb")
    .trim()
    .split("\n");
  expect(listed).toHaveLength(4);
  expect(checkJson(root).files).toEqual(listed.sort());
  expect(checkJson(join(root, "new")).files).toEqual(["a.rb"]);
  expect(checkJson(root, "build").files).toEqual(["build/kept.rb", "build/out.rb"]);
});

test("checks a named folder that only git's settings ignore", () => {
  const root = repositoryWith(["scratch/deep/a.rb"], { excludes: "scratch/\n" });
  git(root, "config", "core.excludesFile", join(root, "excludes"));
  expect(checkJson(root).files).toEqual([]);
  for (const folder of ["scratch", "scratch/deep"])
    expect(checkJson(root, folder).files).toEqual(["scratch/deep/a.rb"]);
});

test("reads a worktree's excludes, from inside a hook too", () => {
  const root = repositoryWith(["lib/a.rb"]);
  git(root, "add", ".");
  git(root, "commit", "--message", "Start");
  writeFileSync(join(root, ".git/info/exclude"), "mine.rb\n");
  const worktree = join(folderWith({}), "worktree");
  git(root, "worktree", "add", worktree);
  writeFileSync(join(worktree, "lib/mine.rb"), FAULT);
  setVariable("GIT_DIR", ".git");
  expect(checkJson(worktree, "lib").files).toEqual(["lib/a.rb"]);
});

test("goes by an inner repository's own rules", () => {
  const root = repositoryWith(["a.rb", "inner/a.rb", "inner/b.rb"], {
    ".gitignore": "a.rb\n",
    "inner/.gitignore": "b.rb\n",
  });
  git(join(root, "inner"), "init");
  expect(checkJson(root).files).toEqual(["inner/a.rb"]);
});

test("goes by .gitignore where there is no git", () => {
  const root = repositoryWith(["a.rb", "b.rb"], { ".gitignore": "b.rb\n" });
  git(root, "add", "--force", "b.rb");
  setVariable("PATH", root);
  expect(checkJson(root).files).toEqual(["a.rb"]);
});

test("runs no program that a repository's settings name", () => {
  const root = repositoryWith(["a.rb"]);
  git(root, "add", ".");
  git(root, "config", "core.fsmonitor", "echo > ran #");
  expect(checkJson(root).files).toEqual(["a.rb"]);
  expect(existsSync(join(root, "ran"))).toBe(false);
  git(root, "ls-files", "--others");
  expect(existsSync(join(root, "ran"))).toBe(true);
});
