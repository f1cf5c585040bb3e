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
];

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
