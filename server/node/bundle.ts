// To compile a bundle takes as long as a short run's own work, so the build leaves V8's bytecode beside it.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { Script } from "node:vm";
import { digest } from "./digest";
import { orNothing } from "./errors";

type Wrapper = (module: { exports: unknown }, require: NodeJS.Require, dirname: string, path: string) => void;

export interface Bundle {
  exports: unknown;
  /** Stores the bytecode of all that has run so far. */
  precompile(): void;
}

/** As `require` does. V8 refuses bytecode that was made under other flags, so call it before any is set. */
export function loadBundle(path: string): Bundle {
  const source = readFileSync(path);
  const bytecodePath = path.replace(/\.js$/, ".bytecode");
  // V8 compares only a source's length, and may crash on what is damaged or is from another build of Node.
  const sealOf = (bytecode: Uint8Array): string =>
    digest(source, bytecode, [process.version, process.arch, statSync(process.execPath).size].join());
  const cachedData = orNothing(() => {
    const stored = readFileSync(bytecodePath);
    const lineEnd = stored.indexOf("\n");
    const bytecode = stored.subarray(lineEnd + 1);
    return stored.toString("ascii", 0, lineEnd) === sealOf(bytecode) ? bytecode : undefined;
  });
  const script = new Script(`(function (module, require, __dirname, __filename) {${source.toString()}\n})`, {
    // The bytecode holds it, and may be packed for others.
    filename: basename(path),
    cachedData,
  });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, createRequire(path), dirname(path), path);
  return {
    exports: module.exports,
    precompile() {
      const bytecode = script.createCachedData();
      writeFileSync(bytecodePath, Buffer.concat([Buffer.from(`${sealOf(bytecode)}\n`), bytecode]));
    },
  };
}
