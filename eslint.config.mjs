import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";
import { noImportCycles } from "./.ci/noImportCycles.mjs";

const NODE = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "This layer does no I/O." };
const VSCODE = { regex: "^vscode$", message: "Only client/ talks to VS Code." };
const LSP = { regex: "^vscode-(language|jsonrpc)", message: "Only the adapters speak the protocol." };
const PARSER = { regex: "tree-sitter", message: "Parser nodes stay inside the syntax layer." };
const folders = (...names) => ({
  regex: `^\\.\\.?/(.*/)?(${names.join("|")})/`,
  message: "Imports point one way: see docs/architecture.md.",
});
const PARSE_TREE = { regex: "/syntax/(tree|treeNode|grammars)$", message: PARSER.message };

const LANGUAGES = { regex: "^(\\.\\./)+languages(/|$)", message: "This layer knows no language." };
const PURE = [NODE, VSCODE, LSP, PARSER, folders("client", "lsp", "cli")];

const layer = (files, ...patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  globalIgnores(["dist/", "examples/", ".vscode-test/"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{client,server,shared}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["**/*.ts"],
    plugins: { local: { rules: { "no-import-cycles": noImportCycles } } },
    rules: { "local/no-import-cycles": "error" },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  layer("shared/**", NODE, VSCODE, LSP, PARSER, folders("server", "client")),
  layer("client/**", PARSER, folders("server")),
  layer("server/**", VSCODE, PARSER, PARSE_TREE, folders("client")),
  layer("server/syntax/**", NODE, VSCODE, LSP, folders("client", "analysis", "lsp", "cli"), LANGUAGES),
  layer("server/project/**", ...PURE, PARSE_TREE, LANGUAGES, folders("analysis")),
  layer("server/baseline/**", ...PURE, PARSE_TREE),
  layer("server/analysis/**", ...PURE, PARSE_TREE, LANGUAGES),
  layer("server/analysis/flow/**", ...PURE, PARSE_TREE, LANGUAGES, folders("rules", "witness", "hover")),
  layer("server/languages/**", ...PURE, PARSE_TREE),
  layer("server/languages/*/{syntax,markup}/**", ...PURE, folders("analysis")),
);
