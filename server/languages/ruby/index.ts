import type { DocumentKind } from "../../analysis/language";
import { commentsAlone } from "../../syntax/embedding";
import { scriptsKind } from "../javascript/inTemplates";
import { rubyLanguage } from "./language";
import { rubyDialect } from "./syntax";
import { erb } from "./templates/erb";
import { haml } from "./templates/haml";
import { slim } from "./templates/slim";

const ruby = {
  grammar: "tree-sitter-ruby/tree-sitter-ruby.wasm",
  dialect: rubyDialect,
  language: rubyLanguage,
};

const erbFile = {
  ...ruby,
  embedding: erb,
  encodingDeclaration: /^<%#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
};

export const RUBY_KINDS: DocumentKind[] = [
  {
    ...ruby,
    id: "ruby",
    encodingDeclaration: /^(#!.*(\r\n?|\n))?[ \t]*#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  {
    ...erbFile,
    id: "erb",
    aliases: ["html.erb", "eruby"],
    standIns: ["ruby", "html", "plaintext"],
    scripts: scriptsKind(erb, "script elements"),
  },
  {
    ...erbFile,
    id: "js.erb",
    standIns: ["erb", "html.erb", "eruby", "eruby.javascript", "javascript", "ruby", "html", "plaintext"],
    scripts: scriptsKind(erb, "all"),
  },
  {
    ...ruby,
    id: "haml",
    standIns: ["ruby", "plaintext"],
    embedding: haml,
    scripts: scriptsKind(haml, "filters"),
    encodingDeclaration: /^-\s*#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  {
    ...ruby,
    id: "slim",
    standIns: ["ruby", "plaintext"],
    embedding: slim,
    scripts: scriptsKind(slim, "filters"),
  },
  {
    ...ruby,
    id: "structure.sql",
    standIns: ["sql", "plaintext"],
    embedding: commentsAlone(/--.*\r?\n?/g, "#"),
  },
];
