import type { Embedding } from "../syntax/embedded/embedding";
import { erb } from "../syntax/embedded/erb";
import { html, svelte, vue } from "../syntax/embedded/scripts";
import type { GrammarName } from "../syntax/parser";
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
  fileNames: RegExp;
  /** Set where the code sits inside markup. */
  embedding?: Embedding;
  /** The programs that a shebang line may name. */
  interpreters?: RegExp;
  /** How the start of a file names its encoding, in the group `name`. */
  encodingDeclaration?: RegExp;
}

const KINDS: DocumentKind[] = [
  {
    id: "ruby",
    grammar: "ruby",
    language: rubyLanguage,
    fileNames: /\.(rb|rake|gemspec|ru|jbuilder)$|(^|[\\/])(Rakefile|Gemfile)$/i,
    interpreters: /^(j|truffle)?ruby[\d.]*$/,
    encodingDeclaration: /^(#!.*(\r\n?|\n))?[ \t]*#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  {
    id: "javascript",
    grammar: "javascript",
    language: javascriptLanguage,
    fileNames: /\.[cm]?js$/i,
    interpreters: /^(node|nodejs|zx)$/,
  },
  {
    id: "javascriptreact",
    aliases: ["javascript.jsx", "jsx"],
    grammar: "javascript",
    language: javascriptLanguage,
    fileNames: /\.jsx$/i,
  },
  {
    id: "typescript",
    grammar: "typescript",
    language: javascriptLanguage,
    fileNames: /\.[cm]?ts$/i,
    interpreters: /^(ts-node(-\w+)?|tsx|deno|bun)$/,
  },
  {
    id: "typescriptreact",
    aliases: ["typescript.tsx", "tsx"],
    grammar: "tsx",
    language: javascriptLanguage,
    fileNames: /\.tsx$/i,
  },
  {
    id: "erb",
    aliases: ["html.erb", "eruby"],
    grammar: "ruby",
    language: rubyLanguage,
    fileNames: /\.(erb|rhtml)$/i,
    embedding: erb,
    encodingDeclaration: /^<%#.*?coding\s*[:=][ \t]*(?<name>[\w.-]+)/i,
  },
  { id: "vue", grammar: "javascript", language: javascriptLanguage, fileNames: /\.vue$/i, embedding: vue },
  {
    id: "svelte",
    grammar: "javascript",
    language: javascriptLanguage,
    fileNames: /\.svelte$/i,
    embedding: svelte,
  },
  {
    id: "html",
    grammar: "javascript",
    language: javascriptLanguage,
    fileNames: /\.html?$/i,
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
  return KINDS.find(({ fileNames }) => fileNames.test(path));
}

/** The kind that the shebang line of a text names. */
export function kindOfScript(text: string): DocumentKind | undefined {
  const words = /^#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/) ?? [];
  const program = words
    .filter((word) => !/^-|=/.test(word))
    .map((word) => word.slice(word.lastIndexOf("/") + 1))
    .find((name) => !/^(env|npx|bundle|exec)$/.test(name));
  return program === undefined ? undefined : KINDS.find(({ interpreters }) => interpreters?.test(program));
}
