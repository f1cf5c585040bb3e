import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

const NODE = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "This layer does no I/O." };
const VSCODE = { regex: "^vscode$", message: "Only client/ talks to VS Code." };
const LSP = { regex: "^vscode-(language|jsonrpc)", message: "Only the adapters speak the protocol." };
const PARSER = { regex: "tree-sitter", message: "Parser nodes stay inside the syntax layer." };
const folders = (...names) => ({
  regex: `^\\.\\.?/(.*/)?(${names.join("|")})/`,
  message: "Imports point one way: see docs/architecture.md.",
});
const PARSE_TREE = { regex: "/syntax/(treeNode|grammars)$", message: PARSER.message };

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
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  layer("shared/**", NODE, VSCODE, LSP, PARSER, folders("server", "client")),
  layer("client/**", PARSER, folders("server")),
  layer("server/**", VSCODE, PARSER, PARSE_TREE, folders("client")),
  layer("server/syntax/**", NODE, VSCODE, LSP, folders("client", "analysis", "lsp", "cli")),
  layer("server/analysis/**", NODE, VSCODE, LSP, PARSER, PARSE_TREE, folders("client", "lsp", "cli")),
);
