import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { digest } from "../node/digest";
import { orNothing } from "../node/errors";
import { ENGINE_PATH } from "./loadEngine";

const DAYS_KEPT = 30;
const LINE_FEED = 0x0a;

/**
 * The lines that this build has stored for the current folder. They are one file that is replaced whole and carries a
 * checksum, so damage or a second run at once can only cost time.
 */
export class CacheFile {
  readonly folder = cacheFolder();
  readonly #path = join(this.folder, digest(process.cwd()));
  readonly #build = buildId();

  /** Empty where there are none yet, or they cannot be read. */
  read(): Buffer[] {
    const bytes = orNothing(() => readFileSync(this.#path)) ?? Buffer.of();
    const lines: Buffer[] = [];
    for (let start = 0, end; (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1)
      lines.push(bytes.subarray(start, end));
    const checksum = lines.shift()?.toString();
    return checksum === digest(this.#build, ...lines) ? lines : [];
  }

  write(lines: Uint8Array[]): void {
    const all = [Buffer.from(digest(this.#build, ...lines)), ...lines];
    const temporary = `${this.#path}.${randomUUID()}`;
    // A read-only home is no reason to fail a check.
    orNothing(() => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const bytes = Buffer.concat(all.flatMap((line) => [line, Buffer.of(LINE_FEED)]));
      writeFileSync(temporary, bytes, { mode: 0o600 });
      renameSync(temporary, this.#path);
      removeOld(this.folder);
    });
  }
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const chosen = [XDG_CACHE_HOME, process.platform === "win32" ? LOCALAPPDATA : undefined].find(
    (path) => path && isAbsolute(path),
  );
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return join(chosen ?? join(homedir(), usual), "floatlens", "results");
}

/** Changes with the bundles, the grammars beside them and Node, whatever the version number says. */
function buildId(): string {
  const grammars = readdirSync(__dirname).filter((name) => name.endsWith(".wasm"));
  return digest(
    readFileSync(__filename),
    readFileSync(ENGINE_PATH),
    process.version,
    ...grammars.map((name) => `${name} ${statSync(join(__dirname, name)).size}`),
  );
}

function removeOld(folder: string): void {
  const oldest = Date.now() - DAYS_KEPT * 24 * 3600 * 1000;
  for (const name of readdirSync(folder)) {
    if (statSync(join(folder, name)).mtimeMs < oldest) rmSync(join(folder, name), { force: true });
  }
}
