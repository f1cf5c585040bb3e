import { build } from "esbuild";
import { copyFile, mkdir, rm } from "node:fs/promises";
import { basename } from "node:path";

const WASM = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-ruby/tree-sitter-ruby.wasm",
  "tree-sitter-javascript/tree-sitter-javascript.wasm",
  "tree-sitter-typescript/tree-sitter-typescript.wasm",
  "tree-sitter-typescript/tree-sitter-tsx.wasm",
];

await rm("dist", { recursive: true, force: true });
await mkdir("dist");
await Promise.all(WASM.map((file) => copyFile(`node_modules/${file}`, `dist/${basename(file)}`)));

await build({
  entryPoints: { server: "server/lsp/main.ts", floatlens: "server/cli/main.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  minify: true,
  sourcemap: true,
  // The parser's ES module build needs import.meta.url, which a CommonJS bundle lacks.
  alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
  mainFields: ["module", "main"],
  logLevel: "warning",
});
