import { BASELINE_NAME } from "../baseline/format";
import { CONFIG_NAME } from "../config/config";
import { parentOf } from "../project/paths";
import { findSources, type Pause, type Source } from "./sourceFiles";
import type { Workspace } from "./workspace";

/** The files that say which others are checked, and how. */
const GOVERNING = [CONFIG_NAME, BASELINE_NAME, ".gitignore", ".git/info/exclude"];
/** Between two searches it rests this many times as long as the last took, so a build's churn costs little. */
const REST_FACTOR = 2;

/** Finds the files of every workspace folder, and knows when it must look again. */
export class SourceSearch {
  isOutdated = true;
  #restEnd = 0;
  #unwatchedTexts: string | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** In milliseconds. */
  get restLeft(): number {
    return Math.max(this.#restEnd - performance.now(), 0);
  }

  /** By their keys, so a file of two nested folders is there once. */
  async run(pause: Pause): Promise<Map<string, Source>> {
    const began = performance.now();
    this.isOutdated = false;
    this.#unwatchedTexts = await this.#readUnwatched();
    const found = new Map<string, Source>();
    for (const folder of this.workspace.folders)
      for (const source of await findSources(this.workspace, folder, pause))
        found.set(this.workspace.keyOf(source.uri), source);
    this.#restEnd = performance.now() + REST_FACTOR * (performance.now() - began);
    return found;
  }

  changedOnDisk(uri: string, isInPlace: boolean): void {
    const name = uri.slice(uri.lastIndexOf("/") + 1);
    // With no extension it may be a folder, or a script whose first line has changed.
    this.isOutdated ||= !isInPlace || GOVERNING.includes(name) || !name.includes(".");
  }

  async pollUnwatched(): Promise<void> {
    if (this.#unwatchedTexts !== (await this.#readUnwatched())) this.isOutdated = true;
  }

  /** No watcher reports on those above a workspace folder, or inside `.git`. */
  async #readUnwatched(): Promise<string> {
    const { folders, host } = this.workspace;
    const uris = new Set<string>();
    for (const folder of folders)
      for (let above: string | undefined = folder; above !== undefined; above = parentOf(above))
        for (const name of GOVERNING) uris.add(above + name);
    return JSON.stringify(await Promise.all([...uris].map((uri) => host.readText?.(uri).catch(String))));
  }
}
