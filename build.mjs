import { build } from "esbuild";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename } from "node:path";

const WASM = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-ruby/tree-sitter-ruby.wasm",
  "tree-sitter-javascript/tree-sitter-javascript.wasm",
  "tree-sitter-typescript/tree-sitter-typescript.wasm",
  "tree-sitter-typescript/tree-sitter-tsx.wasm",
].map((file) => `node_modules/${file}`);

/** @param {string} folder A package's folder. */
async function noticeOf(folder) {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  return `${name} ${version} (${license})\n\n${(await readFile(`${folder}/${file}`, "utf8")).trim()}\n`;
}

/** @param {string[]} files Everything that went into dist/. */
async function writeNotices(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = new Set(await Promise.all([...new Set(folders)].map(noticeOf)));
  const parts = ["Float Lens bundles the following software.\n", ...[...notices].sort()];
  await writeFile("dist/THIRD-PARTY-NOTICES.txt", parts.join(`\n${"-".repeat(80)}\n\n`));
}

/** The schema lists the rules, so it is made from their source. */
async function writeSchema() {
  const { outputFiles } = await build({
    entryPoints: ["server/config/schema.ts"],
    bundle: true,
    format: "esm",
    write: false,
  });
  const { SCHEMA } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`);
  await writeFile("dist/floatlens.schema.json", `${JSON.stringify(SCHEMA, null, 2)}\n`);
}

/**
 * Gives the files that went into the bundles.
 * @param {Record<string, string>} entryPoints
 * @param {"cjs" | "iife"} format
 */
async function bundleForWeb(entryPoints, format) {
  const { metafile } = await build({
    entryPoints,
    format,
    outdir: "dist",
    bundle: true,
    target: "es2022",
    // The parser asks for Node's modules only where it finds itself in Node.
    external: ["vscode", "fs", "fs/promises"],
    minify: true,
    metafile: true,
    alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
    logLevel: "warning",
  });
  return Object.keys(metafile.inputs);
}

await rm("dist", { recursive: true, force: true });
await mkdir("dist");
await Promise.all(WASM.map((file) => copyFile(file, `dist/${basename(file)}`)));

const { metafile } = await build({
  entryPoints: {
    extension: "client/node.ts",
    server: "server/lsp/main.ts",
    floatlens: "server/cli/main.ts",
    engine: "server/cli/engine.ts",
  },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  external: ["vscode"],
  minify: true,
  sourcemap: true,
  metafile: true,
  // The parser's ES module build needs import.meta.url, which a CommonJS bundle lacks.
  alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
  mainFields: ["module", "main"],
  logLevel: "warning",
});

const web = await Promise.all([
  bundleForWeb({ webExtension: "client/browser.ts" }, "cjs"),
  bundleForWeb({ webServer: "server/lsp/browser.ts", inspector: "client/inspector/page/main.ts" }, "iife"),
  bundleForWeb({ inspector: "client/inspector/page/style.css" }, "iife"),
]);

await writeSchema();
await writeNotices([...Object.keys(metafile.inputs), ...web.flat(), ...WASM]);
