import type { SourceFile } from "../syntax/sourceFile";

interface Sources {
  /** While something is on its way, an answer may be short of it. */
  readonly pending: ReadonlySet<unknown>;
  read(path: string): string | undefined;
  parse(path: string): SourceFile | undefined;
  resolve(specifier: string, folder: string): string | undefined;
}

/** Finds a name behind a file's `export *` statements. A monorepo has hundreds of files there, so it is done once. */
export class Reexports {
  readonly #found = new Map<string, string | undefined>();
  readonly #searched = new Set<string>();
  /** The files that each one hands on whole. */
  readonly #handedOn = new Map<string, string[]>();

  constructor(private readonly project: Sources) {}

  /** The first of those files that may export the name itself. */
  exporterOf(barrel: string, name: string): string | undefined {
    const key = `${barrel}\n${name}`;
    if (this.#found.has(key)) return this.#found.get(key);
    const path = this.#search(barrel, name);
    if (this.project.pending.size === 0) this.#found.set(key, path);
    return path;
  }

  /** Without a path, any import may now lead elsewhere. */
  forget(changed?: string): void {
    if (changed !== undefined && !this.#searched.has(changed)) return;
    for (const known of [this.#found, this.#searched, this.#handedOn]) known.clear();
  }

  #search(barrel: string, name: string): string | undefined {
    const visited = new Set([barrel]);
    const waiting = this.#handedOnBy(barrel).toReversed();
    for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
      if (visited.has(path)) continue;
      visited.add(path);
      if (this.#mayExport(path, name)) return path;
      waiting.push(...this.#handedOnBy(path).toReversed());
    }
    return undefined;
  }

  #mayExport(path: string, name: string): boolean {
    // A file that does not spell a name cannot export it, and need not be parsed.
    const file = this.#textOf(path).includes(name) ? this.project.parse(path)?.ir : undefined;
    return (
      file !== undefined &&
      (file.exports.byName.has(name) ||
        file.types.seen(name).length > 0 ||
        file.exports.wholes.length > 0 ||
        file.outline.byName().has("exports"))
    );
  }

  #handedOnBy(path: string): string[] {
    let paths = this.#handedOn.get(path);
    if (paths) return paths;
    const stars = /export\s*\*/.test(this.#textOf(path))
      ? this.project.parse(path)?.ir.exports.stars
      : undefined;
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    paths = stars?.flatMap((specifier) => this.project.resolve(specifier, folder) ?? []) ?? [];
    if (this.project.pending.size === 0) this.#handedOn.set(path, paths);
    return paths;
  }

  #textOf(path: string): string {
    this.#searched.add(path);
    return this.project.read(path) ?? "";
  }
}
