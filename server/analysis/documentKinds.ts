import type { GrammarName } from "../syntax/parser";
import { javascriptLanguage } from "./languages/javascript";
import type { Language } from "./languages/language";
import { rubyLanguage } from "./languages/ruby";

export interface DocumentKind {
  /** The editor's language id. */
  id: string;
  grammar: GrammarName;
  language: Language;
  fileNames: RegExp;
}

const KINDS: DocumentKind[] = [
  { id: "ruby", grammar: "ruby", language: rubyLanguage, fileNames: /\.rb$/i },
  { id: "javascript", grammar: "javascript", language: javascriptLanguage, fileNames: /\.[cm]?js$/i },
  { id: "javascriptreact", grammar: "javascript", language: javascriptLanguage, fileNames: /\.jsx$/i },
  { id: "typescript", grammar: "typescript", language: javascriptLanguage, fileNames: /\.[cm]?ts$/i },
  { id: "typescriptreact", grammar: "tsx", language: javascriptLanguage, fileNames: /\.tsx$/i },
];

export function kindWithId(languageId: string): DocumentKind | undefined {
  return KINDS.find(({ id }) => id === languageId);
}

export function kindOfFile(path: string): DocumentKind | undefined {
  return KINDS.find(({ fileNames }) => fileNames.test(path));
}
