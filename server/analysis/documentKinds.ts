import type { Embedding } from "../syntax/embedded/embedding";
import { erb } from "../syntax/embedded/erb";
import { html, svelte, vue } from "../syntax/embedded/scripts";
import type { GrammarName } from "../syntax/parser";
import { languageOfFile } from "./fileNames";
import { javascriptLanguage } from "./languages/javascript";
import type { Language } from "./languages/language";
import { rubyLanguage } from "./languages/ruby";

export interface DocumentKind {
  /** The language id in VS Code. */
  id: string;
  /** The ids that other editors and extensions send. */
  aliases?: string[];
  grammar: GrammarName;
  language: Language;
  /** Set where the code sits inside markup. */
  embedding?: Embedding;
  /** How the start of a file names its encoding, in the group `name`. */
  encodingDeclaration?: RegExp;
}

const KINDS: DocumentKind[] = [
  {
    id: "ruby",
    grammar: "ruby",
    language: rubyLanguage,
    encodingDeclaration: /^(#!.*(\r\n?|\n))?[ \t]*#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  {
    id: "javascript",
    grammar: "javascript",
    language: javascriptLanguage,
  },
  {
    id: "javascriptreact",
    aliases: ["javascript.jsx", "jsx"],
    grammar: "javascript",
    language: javascriptLanguage,
  },
  {
    id: "typescript",
    grammar: "typescript",
    language: javascriptLanguage,
  },
  {
    id: "typescriptreact",
    aliases: ["typescript.tsx", "tsx"],
    grammar: "tsx",
    language: javascriptLanguage,
  },
  {
    id: "erb",
    aliases: ["html.erb", "eruby"],
    grammar: "ruby",
    language: rubyLanguage,
    embedding: erb,
    encodingDeclaration: /^<%#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  { id: "vue", grammar: "javascript", language: javascriptLanguage, embedding: vue },
  {
    id: "svelte",
    grammar: "javascript",
    language: javascriptLanguage,
    embedding: svelte,
  },
  {
    id: "html",
    grammar: "javascript",
    language: javascriptLanguage,
    embedding: html,
  },
];

/** The ids under which an editor opens a template that it has no mode for. VS Code opens ERB as Ruby. */
const STAND_INS = ["ruby", "html", "plaintext"];

/** An open document's kind is its language id's, unless that only stands in for a template's. */
export function kindOfDocument(languageId: string, uri: string): DocumentKind | undefined {
  const named = STAND_INS.includes(languageId) ? kindOfFile(uri.replace(/[?#].*/s, "")) : undefined;
  return named?.embedding && named.id !== "html" ? named : kindWithId(languageId);
}

export function kindWithId(languageId: string): DocumentKind | undefined {
  return KINDS.find(({ id, aliases }) => id === languageId || aliases?.includes(languageId));
}

export function kindOfFile(path: string): DocumentKind | undefined {
  return kindWithId(languageOfFile(path) ?? "");
}
