// The import plugins' rules pass over imports of types, which tie files together just as well.
import { readFileSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

/** @type {Map<string, { changed: number, files: string[] }>} */
const known = new Map();

/**
 * @param {string} file
 * @param {string} text
 */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const base = join(dirname(file), fileName);
    const candidates = fileName.startsWith(".") ? [`${base}.ts`, join(base, "index.ts")] : [];
    const target = candidates.find((path) => ts.sys.fileExists(path));
    return target ? [{ target, offset: pos }] : [];
  });
}

/** @param {string} file */
function importedBy(file) {
  const changed = statSync(file).mtimeMs;
  if (known.get(file)?.changed !== changed)
    known.set(file, {
      changed,
      files: importsIn(file, readFileSync(file, "utf8")).map(({ target }) => target),
    });
  return known.get(file)?.files ?? [];
}

/**
 * The shortest chain of imports from one file to another.
 * @param {string} from
 * @param {string} to
 */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importedBy(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** @type {import("eslint").Rule.RuleModule} */
export const noImportCycles = {
  create: ({ filename, cwd, sourceCode, report }) => ({
    Program() {
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename)?.map((file) => relative(cwd, file));
        if (chain)
          report({ loc: sourceCode.getLocFromIndex(offset), message: `Import cycle: ${chain.join(" → ")}` });
      }
    },
  }),
};
