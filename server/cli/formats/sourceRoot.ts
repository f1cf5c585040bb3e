import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { repositoryOf } from "../../node/git";

/** The folder that GitHub, GitLab and SARIF count paths from: the repository's root, wherever the command runs. */
export function sourceRootOf({
  problems,
  failures,
}: Record<"problems" | "failures", { file: string }[]>): string {
  const first = (problems[0] ?? failures[0])?.file;
  // A runner without git checks out no repository, only its files.
  const checkout = process.env["GITHUB_WORKSPACE"] ?? process.env["CI_PROJECT_DIR"];
  return (
    repositoryOf(".") ??
    (first === undefined ? undefined : repositoryOf(dirname(first))) ??
    resolve(checkout && pathBelow(checkout, ".") !== undefined ? checkout : ".")
  );
}

/** With forward slashes. `undefined` for a file that is outside the folder. */
export function pathBelow(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  const names = path.split(sep);
  return names[0] === ".." || isAbsolute(path) ? undefined : names.join("/");
}
