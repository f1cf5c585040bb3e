import ignore, { type Ignore } from "ignore";
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { readTextFile } from "../node/readText";

/** The `.gitignore` files that apply in one folder, nearest first. */
export class Gitignores {
  private constructor(private readonly layers: { folder: string; rules: Ignore }[]) {}

  /** Those of the folders above one that was named, which is checked even where they ignore it. */
  static async above(named: string): Promise<Gitignores> {
    let gitignores = new Gitignores([]);
    const folders = foldersDownTo(resolve(named));
    for (const [index, folder] of folders.entries()) {
      if (gitignores.ignores(folder, true)) gitignores = new Gitignores([]);
      if (index < folders.length - 1) gitignores = await gitignores.enter(folder);
    }
    return gitignores;
  }

  async enter(path: string, has = (name: string) => existsSync(join(path, name))): Promise<Gitignores> {
    const folder = resolve(path);
    const isRepository = has(".git");
    const names = [
      ...(isRepository ? [".git/info/exclude"] : []),
      ...(has(".gitignore") ? [".gitignore"] : []),
    ];
    if (names.length === 0) return this;
    const rules = ignore({ ignorecase: false, allowRelativePaths: true });
    // Like git, go on without a file that cannot be read: the worst is that more is checked.
    for (const name of names) rules.add((await readTextFile(join(folder, name)).catch(() => "")) ?? "");
    return new Gitignores([{ folder, rules }, ...(isRepository ? [] : this.layers)]);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this.layers) {
      const { ignored, unignored } = rules.test(
        relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : ""),
      );
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

/** From the repository's root; outside a repository, from the current folder if that is above. */
function foldersDownTo(last: string): string[] {
  const folders = [last];
  for (let folder = last; dirname(folder) !== folder; folder = dirname(folder))
    folders.unshift(dirname(folder));
  const root = folders.findLastIndex((folder) => existsSync(join(folder, ".git")));
  return folders.slice(root >= 0 ? root : folders.indexOf(process.cwd()));
}
