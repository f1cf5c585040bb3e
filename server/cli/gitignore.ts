import ignore, { type Ignore } from "ignore";
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { orNothing } from "../node/errors";
import { readTextFile } from "../node/readText";

interface Layer {
  folder: string;
  rules: Ignore;
}

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

/** The `.gitignore` files that apply in one folder, nearest first. */
export class Gitignores {
  private constructor(private readonly layers: Layer[]) {}

  /** Those of the folders above one that was named, which is checked even where they ignore it. */
  static above(named: string): Gitignores {
    let gitignores = new Gitignores([]);
    const folders = foldersDownTo(resolve(named));
    for (const [index, folder] of folders.entries()) {
      if (gitignores.ignores(folder, true)) gitignores = new Gitignores([]);
      if (index < folders.length - 1) gitignores = gitignores.enter(folder);
    }
    return gitignores;
  }

  enter(path: string, has = (name: string) => existsSync(join(path, name))): Gitignores {
    const folder = resolve(path);
    const isRepository = has(".git");
    const names = [
      ...(isRepository ? [".git/info/exclude"] : []),
      ...(has(".gitignore") ? [".gitignore"] : []),
    ];
    const outer = isRepository ? [] : this.layers.map((layer) => admitting(folder, layer));
    if (names.length === 0) return new Gitignores(outer);
    const rules = ignore(OPTIONS);
    // Like git, go on without a file that cannot be read: the worst is that more is checked.
    for (const name of names) rules.add(orNothing(() => readTextFile(join(folder, name))) ?? "");
    return new Gitignores([{ folder, rules }, ...outer]);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this.layers) {
      const { ignored, unignored } = rules.test(pathFrom(folder, path, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function pathFrom(folder: string, path: string, isFolder: boolean): string {
  return relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : "");
}

/** Where a nearer file has taken a folder back, this one must stop ignoring all that is in it. */
function admitting(entered: string, { folder, rules }: Layer): Layer {
  const path = pathFrom(folder, entered, true);
  if (!rules.ignores(path)) return { folder, rules };
  return {
    folder,
    rules: ignore(OPTIONS)
      .add(rules)
      .add(`!/${path.replace(/[\\*?[]/g, "\\$&")}`),
  };
}

/** From the repository's root; outside a repository, from the current folder if that is above. */
function foldersDownTo(last: string): string[] {
  const folders = [last];
  for (let folder = last; dirname(folder) !== folder; folder = dirname(folder))
    folders.unshift(dirname(folder));
  const root = folders.findLastIndex((folder) => existsSync(join(folder, ".git")));
  return folders.slice(root >= 0 ? root : folders.indexOf(process.cwd()));
}
