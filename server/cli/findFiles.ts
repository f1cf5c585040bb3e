import {
  closeSync,
  type Dirent,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { extname, join, normalize, resolve, sep } from "node:path";
import { languageOfFile } from "../../shared/languages/fileNames";
import { causeOf, orNothing } from "../node/errors";
import { SKIPPED_FOLDERS } from "../project/paths";
import { Gitignores } from "./gitignore";
import { languageByShebang } from "./shebang";

export interface Target {
  /** As the user would write it, with forward slashes. */
  path: string;
  /** It was an argument, not found in a folder or by a glob. */
  named: boolean;
  /** It leads to a file that may also be reached by its own path. */
  link?: boolean;
  failure?: string;
}

const SHEBANG_BYTES = 512;

/**
 * The files that the arguments stand for, each once, in the order of the arguments and then by name. It asks the
 * file system synchronously, since a round trip to the thread pool costs more than the answer.
 */
export async function findFiles(args: string[]): Promise<Target[]> {
  const byPath = new Map<string, Target>();
  for (const argument of args) {
    const targets = await targetsOf(argument).catch((error: unknown): Target[] => [
      { path: shown(argument), named: true, failure: causeOf(error) },
    ]);
    for (const target of targets) {
      // One argument names no file twice, and resolving every path would slow a run from the cache.
      const key = args.length > 1 ? resolve(target.path) : target.path;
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
  const entry = orNothing(() => lstatSync(argument));
  if (!entry && /[*?[{(]/.test(argument)) return matching(argument);
  if ((entry && !entry.isSymbolicLink() ? entry : statSync(argument)).isDirectory())
    return filesIn(argument, () => true);
  return [{ path: shown(argument), named: true, link: entry?.isSymbolicLink() }];
}

async function matching(pattern: string): Promise<Target[]> {
  const { default: picomatch } = await import("picomatch");
  const { base, glob, negated } = picomatch.scan(pattern.replaceAll(sep, "/"), { unescape: true });
  if (negated) throw new Error('A pattern cannot start with "!". Use "ignore" in .floatlens.json.');
  const folder = base || ".";
  const isFolder = glob !== "" && statSync(folder).isDirectory();
  const matches = isFolder && picomatch([glob, `${glob.replace(/\/$/, "")}/**/*`], { dot: true });
  const targets = matches ? filesIn(folder, matches) : [];
  if (targets.length === 0)
    throw new Error("There is no such file, and none to check matches it as a pattern.");
  return targets;
}

/** Links to folders are not followed, so a walk can neither loop nor leave its folder. */
function filesIn(root: string, matches: (pathBelowRoot: string) => boolean): Target[] {
  const targets: Target[] = [];

  function entriesOf(folder: string, below: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (below === "" || matches(below.slice(0, -1)))
        targets.push({ path: shown(folder), named: false, failure: causeOf(error) });
      return [];
    }
  }

  function walk(below: string, outer: Gitignores): void {
    const folder = join(root, below);
    const entries = entriesOf(folder, below);
    const gitignores = outer.enter(folder, (wanted) => entries.some(({ name }) => name === wanted));
    const prefix = shown(join(folder, "_")).slice(0, -1);
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) {
        if (!SKIPPED_FOLDERS.test(entry.name) && !gitignores.ignores(path, true))
          walk(`${below}${entry.name}/`, gitignores);
      } else if (matches(below + entry.name) && !gitignores.ignores(path, false) && isCode(entry, path)) {
        targets.push({ path, named: false, link: entry.isSymbolicLink() });
      }
    }
  }

  walk("", Gitignores.above(root));
  return targets;
}

function isCode(entry: Dirent, path: string): boolean {
  // Emacs's locks and macOS's resource forks take the name of the file that they belong to.
  if (/^\.[#_]/.test(entry.name)) return false;
  const isKnown = languageOfFile(entry.name) !== undefined;
  if (!isKnown && extname(entry.name) !== "") return false;
  const target = entry.isSymbolicLink() ? orNothing(() => statSync(path)) : entry;
  // A broken link with a known name is kept, to be reported.
  if (!target) return isKnown;
  return target.isFile() && (isKnown || orNothing(() => isScript(path)) === true);
}

function isScript(path: string): boolean {
  const file = openSync(path, "r");
  try {
    const start = Buffer.alloc(SHEBANG_BYTES);
    return languageByShebang(start.subarray(0, readSync(file, start))) !== undefined;
  } finally {
    closeSync(file);
  }
}

function withoutRepeatedLinks(targets: Target[]): Target[] {
  const realPathOf = ({ path }: Target): string =>
    orNothing(() => realpathSync.native(path)) ?? resolve(path);
  const seen = new Set(targets.filter(({ link }) => !link).map(realPathOf));
  return targets.filter((target) => {
    const real = target.link ? realPathOf(target) : undefined;
    return real === undefined || (!seen.has(real) && seen.add(real));
  });
}
