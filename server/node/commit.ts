// An earlier commit, read as if it were checked out. Nothing is written, and none of git's filters or hooks runs.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { FolderEntry } from "../../shared/protocol";
import type { Disk } from "../project/disk";
import { nodeDisk } from "./disk";
import { decode } from "./encoding";
import { orNothing } from "./errors";
import { ignoredByGit, repositoryOf, runGit } from "./git";
import { pathOf } from "./readText";

const DEEPEN =
  "Run git fetch --unshallow, or set fetch-depth: 0 for actions/checkout, or GIT_DEPTH: 0 on GitLab.";
const MODES = { file: /^100/, submodule: /^160/ };

/** Paths count from the repository's root, with forward slashes. */
export class Commit {
  /** Set once a file could not be had from git, after which no answer can be trusted. */
  failure: string | undefined;
  /** Each file's object id. */
  readonly #files = new Map<string, string>();
  /** By each folder's path with its last slash: its names, and whether each is a folder. */
  readonly #folders = new Map<string, Map<string, boolean>>();
  /** No commit says what these held, so they are taken as they are today: submodules, and what git ignores. */
  readonly #untracked = new Set<string>([".git"]);

  /** The commit at which the current branch left `ref`. Throws with a message that says what to do. */
  static forkedFrom(ref: string, folder: string): Commit {
    const root = repositoryOf(folder);
    if (root === undefined) throw new Error("--since needs a Git repository, and the files are in none.");
    const isShallow = git(root, "rev-parse", "--is-shallow-repository").toString().trim() === "true";
    const ask = (...args: string[]): string => runGit(root, args).stdout.toString().trim();
    const id = ref.startsWith("-") ? "" : ask("rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
    if (!/^[\da-f]+$/.test(id))
      throw new Error(
        `--since: Git has no commit "${ref}" here. Check the name, or fetch it, as in git fetch origin main:refs/remotes/origin/main.` +
          (isShallow ? ` This clone is shallow, too. ${DEEPEN}` : ""),
      );
    const base = ask("merge-base", id, "HEAD");
    if (base !== "") return new Commit(root, base);
    throw new Error(
      isShallow
        ? `--since: This clone is too shallow to show where HEAD left "${ref}". ${DEEPEN}`
        : `--since: "${ref}" and HEAD have no commit in common. Name the branch that this one started from.`,
    );
  }

  private constructor(
    readonly root: string,
    id: string,
  ) {
    for (const line of git(root, "ls-tree", "-r", "-z", "--full-tree", id).toString().split("\0")) {
      const [, mode = "", object = "", path = ""] = /^(\d+) \w+ (\w+)\t(.*)/s.exec(line) ?? [];
      if (MODES.submodule.test(mode)) this.#untracked.add(path);
      if (!MODES.file.test(mode)) continue;
      this.#files.set(path, object);
      this.#addName(path, false);
    }
    for (const path of ignoredByGit(root) ?? []) this.#untracked.add(path.replace(/\/$/, ""));
  }

  #addName(path: string, isFolder: boolean): void {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const names = this.#folders.get(folder) ?? new Map<string, boolean>();
    if (names.size === 0 && folder !== "") this.#addName(folder.slice(0, -1), true);
    this.#folders.set(folder, names.set(path.slice(folder.length), isFolder));
  }

  /** The chosen files that have changed or are gone, each with its bytes of then and of today. */
  changes(
    isChosen: (path: string) => boolean,
  ): { path: string; before: Buffer; today: Buffer | undefined }[] {
    return [...this.#files.keys()].filter(isChosen).flatMap((path) => {
      const today = this.#today(path);
      const before = this.bytesOf(path, today);
      return before && before !== today ? { path, before, today } : [];
    });
  }

  /** `undefined` for a file outside the repository. */
  pathOf(file: string): string | undefined {
    const path = relative(this.root, file).replaceAll(sep, "/");
    return /^(\.\.(\/|$)|\/|[a-z]:)/i.test(path) ? undefined : path;
  }

  /** `undefined` where the commit has no such file. */
  bytesOf(path: string, today = this.#today(path)): Buffer | undefined {
    const object = this.#files.get(path);
    if (object === undefined) return this.#isUntracked(path) ? today : undefined;
    // Most files are unchanged, and to hash one is much quicker than to start git.
    if (today && (isObject(today, object) || isObject(withLineFeeds(today), object))) return today;
    const { status, stdout } = runGit(this.root, ["cat-file", "blob", object]);
    if (status === 0) return stdout;
    this.failure ??= `--since: Git does not have the earlier version of ${path}. Clone without --filter.`;
    return undefined;
  }

  #today(path: string): Buffer | undefined {
    const file = join(this.root, path);
    return orNothing(() => (statSync(file).isFile() ? readFileSync(file) : undefined));
  }

  disk(): Disk {
    const today = nodeDisk();
    const tracked = (uri: string): string | undefined => {
      const file = pathOf(uri);
      const path = file === undefined ? undefined : this.pathOf(file);
      return path === undefined || this.#isUntracked(path) ? undefined : path;
    };
    return {
      has: (uri) => {
        const path = tracked(uri);
        return path === undefined ? today.has(uri) : this.#files.has(path) || this.#folders.has(`${path}/`);
      },
      read: (uri) => {
        const path = tracked(uri);
        if (path === undefined) return today.read(uri);
        const bytes = this.bytesOf(path);
        return bytes && orNothing(() => decode(bytes).text);
      },
      list: (uri) => {
        const path = tracked(uri);
        const entries = today.list(uri) as FolderEntry[];
        if (path === undefined) return entries;
        const folder = path && `${path}/`;
        const names = this.#folders.get(folder) ?? new Map<string, boolean>();
        return [
          ...Array.from(names, ([name, isFolder]) => ({ name, isFolder })),
          ...entries.filter(({ name }) => !names.has(name) && this.#untracked.has(folder + name)),
        ];
      },
    };
  }

  #isUntracked(path: string): boolean {
    if (this.#files.has(path) || this.#folders.has(`${path}/`)) return false;
    for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1))
      if (this.#untracked.has(path.slice(0, end))) return true;
    return false;
  }
}

function git(root: string, ...args: string[]): Buffer {
  const { status, stdout, stderr, error } = runGit(root, args);
  if (status === 0) return stdout;
  throw new Error(
    error
      ? `--since needs git, which could not be run (${error.message}). Install it, or put it on the PATH.`
      : `--since: Git says: ${stderr.toString().replace(/\s+/g, " ").trim()}`,
  );
}

function isObject(bytes: Buffer, id: string): boolean {
  const hash = createHash(id.length === 64 ? "sha256" : "sha1");
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === id;
}

/** As Git for Windows stores text. */
function withLineFeeds(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}
