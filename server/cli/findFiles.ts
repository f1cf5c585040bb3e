import { existsSync, lstatSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, normalize, relative, resolve, sep } from "node:path";
import { languageOfFile } from "../../shared/languages/fileNames";
import { causeOf, orNothing } from "../node/errors";
import { searchFolder } from "../node/searchFolder";
import { isScript } from "../node/shebang";
import { speller } from "../node/spelling";

export interface Target {
  /** As the user would write it, with forward slashes. */
  path: string;
  /** It was an argument, not found in a folder or by a glob. */
  named: boolean;
  /** For one that was found, its path from the top of its project. */
  pathInProject?: string;
  /** It leads to a file that may also be reached by its own path. */
  link?: boolean;
  failure?: string;
}

/** The files to check, and the paths that a search has left out. */
export interface Found {
  targets: Target[];
  thirdParty: string[];
  ignoredByGit: string[];
}

export const NOTHING_FOUND: Found = { targets: [], thirdParty: [], ignoredByGit: [] };

const spelled = speller();

/** The files that the arguments stand for, each once, in the order of the arguments and then by name. */
export async function findFiles(args: string[]): Promise<Found> {
  const all: Found[] = [];
  for (const argument of args)
    all.push(await foundBy(argument).catch((error: unknown) => named(argument, { failure: causeOf(error) })));
  const byPath = new Map<string, Target>();
  for (const target of all.flatMap(({ targets }) => targets)) {
    // One argument names no file twice, and resolving every path would slow a run from the cache.
    const key = args.length > 1 ? resolve(target.path) : target.path;
    if (target.named || !byPath.has(key)) byPath.set(key, target);
  }
  const targets = [...byPath.values()];
  const unasked = (paths: string[]): string[] => {
    const asked = new Set(args.map((argument) => resolve(argument)));
    return [...new Set(paths)].filter((path) => !asked.has(resolve(path)));
  };
  return {
    targets: targets.some(({ link }) => link) ? withoutRepeatedLinks(targets) : targets,
    thirdParty: unasked(all.flatMap(({ thirdParty }) => thirdParty)),
    ignoredByGit: unasked(all.flatMap(({ ignoredByGit }) => ignoredByGit)),
  };
}

/** Whether it is no file to check: it is missing, or of another kind. A file that cannot be read is not unknown. */
export function isUnknown({ path, named }: Target): boolean {
  if (!named) return false;
  if (!existsSync(path)) return true;
  return (
    languageOfFile(path) === undefined && orNothing(() => statSync(path).isFile() && isScript(path)) === false
  );
}

/** An absolute path, from the current folder if the other is. */
export function shownLike(other: string, path: string): string {
  return shown(isAbsolute(other) ? path : relative(".", path));
}

export function shown(path: string): string {
  return normalize(path).replaceAll(sep, "/");
}

/** A path that the user gave, in the disk's own letter case, since patterns and imports go by that. */
export function shownAsOnDisk(path: string): string {
  return shown(spelled(path));
}

function named(path: string, more: Pick<Target, "link" | "failure">): Found {
  return { ...NOTHING_FOUND, targets: [{ path: shownAsOnDisk(path), named: true, ...more }] };
}

async function foundBy(argument: string): Promise<Found> {
  // A name such as `[id].ts` is a glob only where there is no such file.
  const entry = orNothing(() => lstatSync(argument));
  if (!entry && /[*?[{(]/.test(argument)) return matching(argument);
  if ((entry && !entry.isSymbolicLink() ? entry : statSync(argument)).isDirectory()) return filesIn(argument);
  return named(argument, { link: entry?.isSymbolicLink() });
}

async function matching(pattern: string): Promise<Found> {
  const { default: picomatch } = await import("picomatch");
  const { base, glob, negated } = picomatch.scan(pattern.replaceAll(sep, "/"), { unescape: true });
  if (negated) throw new Error('A pattern cannot start with "!". Use "ignore" in .floatlens.json.');
  const folder = base || ".";
  const isFolder = glob !== "" && statSync(folder).isDirectory();
  const options = { dot: true, nocase: process.platform === "win32" };
  const matches = isFolder && picomatch([glob, `${glob.replace(/\/$/, "")}/**/*`], options);
  const reachesDeeper = /\/|\*\*/.test(glob);
  const found = matches
    ? await filesIn(folder, matches, (path) => reachesDeeper || matches(path))
    : NOTHING_FOUND;
  if (found.targets.length === 0)
    throw new Error("There is no such file, and none to check matches it as a pattern.");
  return found;
}

/** `matches` chooses among the files, and `mayMatch` among what was left out, by their paths from the folder. */
async function filesIn(
  argument: string,
  matches: (path: string) => boolean = () => true,
  mayMatch = matches,
): Promise<Found> {
  const folder = spelled(argument);
  const { sources, failures, thirdParty, ignored } = await searchFolder(folder, ".");
  const prefix = shown(join(folder, "_")).slice(0, -1);
  const leftOut = (paths: string[]): string[] =>
    paths.filter((path) => mayMatch(path)).map((path) => prefix + path);
  return {
    targets: [
      ...failures
        .filter(({ path }) => path === "" || matches(path))
        .map(({ path, cause }) => ({ path: shown(join(folder, path)), named: false, failure: cause })),
      ...sources
        .filter(({ path }) => matches(path))
        .map(({ path, pathInProject, entry }) => ({
          path: prefix + path,
          pathInProject,
          named: false,
          link: entry.isLink,
        })),
    ],
    thirdParty: leftOut(thirdParty),
    ignoredByGit: leftOut(ignored),
  };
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
