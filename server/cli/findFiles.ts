import type { Dirent } from "node:fs";
import { lstat, open, readdir, realpath, stat } from "node:fs/promises";
import { extname, join, normalize, resolve, sep } from "node:path";
import { kindOfFile } from "../analysis/documentKinds";
import { causeOf } from "../node/errors";
import { kindByShebang } from "./checkFile";
import { Gitignores } from "./gitignore";

export interface Target {
  /** As the user would write it, with forward slashes. */
  path: string;
  /** It was an argument, not found in a folder or by a glob. */
  named: boolean;
  /** It leads to a file that may also be reached by its own path. */
  link?: boolean;
  failure?: string;
}

/** Other people's code, and version control. */
const SKIPPED_FOLDERS = /^(node_modules|vendor|bower_components|\.(git|hg|svn|yarn))$/;
const SHEBANG_BYTES = 512;

/** The files that the arguments stand for, each once, in the order of the arguments and then by name. */
export async function findFiles(args: string[]): Promise<Target[]> {
  const byPath = new Map<string, Target>();
  for (const argument of args) {
    const targets = await targetsOf(argument).catch((error: unknown): Target[] => [
      { path: shown(argument), named: true, failure: causeOf(error) },
    ]);
    for (const target of targets) {
      const key = resolve(target.path);
      if (target.named || !byPath.has(key)) byPath.set(key, target);
    }
  }
  const targets = [...byPath.values()];
  return targets.some(({ link }) => link) ? withoutRepeatedLinks(targets) : targets;
}

export function shown(path: string): string {
  return normalize(path).replaceAll(sep, "/");
}

async function targetsOf(argument: string): Promise<Target[]> {
  // A name such as `[id].ts` is a glob only where there is no such file.
  const entry = await lstat(argument).catch(() => undefined);
  if (!entry && /[*?[{(]/.test(argument)) return matching(argument);
  if ((await stat(argument)).isDirectory()) return filesIn(argument, () => true);
  return [{ path: shown(argument), named: true, link: entry?.isSymbolicLink() }];
}

async function matching(pattern: string): Promise<Target[]> {
  const { default: picomatch } = await import("picomatch");
  const { base, glob, negated } = picomatch.scan(pattern.replaceAll(sep, "/"), { unescape: true });
  if (negated) throw new Error('A pattern cannot start with "!". Use "ignore" in .floatlens.json.');
  const folder = base || ".";
  const isFolder = glob !== "" && (await stat(folder)).isDirectory();
  const matches = isFolder && picomatch([glob, `${glob.replace(/\/$/, "")}/**/*`], { dot: true });
  const targets = matches ? await filesIn(folder, matches) : [];
  if (targets.length === 0)
    throw new Error("There is no such file, and none to check matches it as a pattern.");
  return targets;
}

/** Links to folders are not followed, so a walk can neither loop nor leave its folder. */
async function filesIn(root: string, matches: (pathBelowRoot: string) => boolean): Promise<Target[]> {
  const targets: Target[] = [];

  async function walk(below: string, outer: Gitignores): Promise<void> {
    const folder = join(root, below);
    const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown): Dirent[] => {
      if (below === "" || matches(below.slice(0, -1)))
        targets.push({ path: shown(folder), named: false, failure: causeOf(error) });
      return [];
    });
    const gitignores = await outer.enter(folder, (wanted) => entries.some(({ name }) => name === wanted));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!SKIPPED_FOLDERS.test(entry.name) && !gitignores.ignores(path, true))
          await walk(`${below}${entry.name}/`, gitignores);
      } else if (
        matches(below + entry.name) &&
        !gitignores.ignores(path, false) &&
        (await isCode(entry, path))
      ) {
        targets.push({ path: shown(path), named: false, link: entry.isSymbolicLink() });
      }
    }
  }

  await walk("", await Gitignores.above(root));
  return targets;
}

async function isCode(entry: Dirent, path: string): Promise<boolean> {
  // Emacs's locks and macOS's resource forks take the name of the file that they belong to.
  if (/^\.[#_]/.test(entry.name)) return false;
  const isKnown = kindOfFile(path) !== undefined;
  if (!isKnown && extname(entry.name) !== "") return false;
  const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
  // A broken link with a known name is kept, to be reported.
  if (!target) return isKnown;
  return target.isFile() && (isKnown || (await isScript(path).catch(() => false)));
}

async function isScript(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SHEBANG_BYTES));
    return kindByShebang(buffer.subarray(0, bytesRead)) !== undefined;
  } finally {
    await file.close();
  }
}

async function withoutRepeatedLinks(targets: Target[]): Promise<Target[]> {
  const realPathOf = ({ path }: Target): Promise<string> => realpath(path).catch(() => resolve(path));
  const seen = new Set(await Promise.all(targets.filter(({ link }) => !link).map(realPathOf)));
  const kept: Target[] = [];
  for (const target of targets) {
    const real = target.link ? await realPathOf(target) : undefined;
    if (real === undefined || (!seen.has(real) && seen.add(real))) kept.push(target);
  }
  return kept;
}
