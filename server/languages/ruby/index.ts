import type { DocumentKind } from "../../analysis/language";
import { commentsAlone } from "../../syntax/embedding";
import { erb } from "./erb";
import { rubyLanguage } from "./language";
import { rubyDialect } from "./syntax";

const ruby = {
  grammar: "tree-sitter-ruby/tree-sitter-ruby.wasm",
  dialect: rubyDialect,
  language: rubyLanguage,
};

export const RUBY_KINDS: DocumentKind[] = [
  {
    ...ruby,
    id: "ruby",
    encodingDeclaration: /^(#!.*(\r\n?|\n))?[ \t]*#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  {
    ...ruby,
    id: "erb",
    aliases: ["html.erb", "eruby"],
    standIns: ["ruby", "html", "plaintext"],
    embedding: erb,
    encodingDeclaration: /^<%#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  {
    ...ruby,
    id: "structure.sql",
    standIns: ["sql", "plaintext"],
    embedding: commentsAlone(/--.*\r?\n?/g, "#"),
  },
];
