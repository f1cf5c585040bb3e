import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";

/** @type {Record<string, import("esbuild").Loader>} */
const loader = { ".md": "text", ".html": "text" };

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

/**
 * Gives the exports of a module of the source.
 * @param {string} entryPoint
 */
async function load(entryPoint) {
  const { outputFiles } = await build({
    entryPoints: [entryPoint],
    bundle: true,
    format: "esm",
    external: ["node:*"],
    loader,
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`);
}

/** @param {unknown} data */
const asJson = (data) => `${JSON.stringify(data, null, 2)}\n`;

/** @param {typeof import("./server/config/manifest")} parts */
async function updateManifest({ RULE_SETTINGS, LANGUAGE_EVENTS, IN_A_LANGUAGE }) {
  const manifest = JSON.parse(await readFile("package.json", "utf8"));
  const before = asJson(manifest);
  const { configuration, menus } = manifest.contributes;
  configuration.find((/** @type {{ title: string }} */ { title }) => title === "Rules").properties =
    RULE_SETTINGS;
  menus["editor/context"][0].when = IN_A_LANGUAGE;
  const otherEvents = manifest.activationEvents.filter(
    (/** @type {string} */ event) => !event.startsWith("onLanguage:"),
  );
  manifest.activationEvents = [...LANGUAGE_EVENTS, ...otherEvents];
  if (asJson(manifest) !== before) await writeFile("package.json", asJson(manifest));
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

/** @param {typeof import("./server/presentation/pages")} pages */
async function writePages({ extensionPage, manualPages }) {
  const { repository = "" } = JSON.parse(await readFile("package.json", "utf8"));
  // These are the hosts for which vsce turns a path into an address.
  const isOnTheWeb = /git(hub|lab)/.test(JSON.stringify(repository));
  const sample = execFileSync(process.execPath, ["dist/floatlens.js", "explain", "0.1"], {
    encoding: "utf8",
  });
  for (const [path, text] of Object.entries({
    ...manualPages(),
    "page.md": extensionPage(isOnTheWeb, sample),
  })) {
    await mkdir(dirname(`dist/${path}`), { recursive: true });
    await writeFile(`dist/${path}`, text);
  }
}

/**
 * Checks the examples first, so that the functions which a check needs are compiled too.
 * @param {typeof import("./server/node/bundle")} bundles
 */
async function precompileEngine({ loadBundle }) {
  const { exports, precompile } = loadBundle(resolve("dist/engine.js"));
  const { checkFile } = /** @type {typeof import("./server/cli/engine")} */ (exports);
  for (const path of ["examples/invoice.rb", "examples/checkout.ts", "examples/payments.js"]) {
    await checkFile({ path, bytes: await readFile(path), standard: { levels: {} } });
  }
  precompile();
}

const parts = await load("server/config/manifest.ts");
await updateManifest(parts);
const WASM = ["web-tree-sitter/web-tree-sitter.wasm", ...parts.GRAMMARS].map(
  (file) => `node_modules/${file}`,
);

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
  loader,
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

await writeFile("dist/floatlens.schema.json", asJson((await load("server/config/schema.ts")).SCHEMA));
await precompileEngine(await load("server/node/bundle.ts"));
await writePages(await load("server/presentation/pages.ts"));
await writeNotices([...Object.keys(metafile.inputs), ...web.flat(), ...WASM]);
