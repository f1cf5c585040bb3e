import { languageOfFile } from "../../shared/languages/fileNames";
import type { DocumentKind } from "../analysis/language";
import { JAVASCRIPT_KINDS } from "./javascript";
import { RUBY_KINDS } from "./ruby";

export const KINDS: readonly DocumentKind[] = [...RUBY_KINDS, ...JAVASCRIPT_KINDS];

/** An open document's kind is its language id's, unless that only stands in for a template's. */
export function kindOfDocument(languageId: string, uri: string): DocumentKind | undefined {
  const named = kindOfFile(uri.replace(/[?#].*/s, ""));
  return named?.standIns?.includes(languageId) ? named : kindWithId(languageId);
}

export function kindWithId(languageId: string): DocumentKind | undefined {
  return KINDS.find(({ id, aliases }) => id === languageId || aliases?.includes(languageId));
}

export function kindOfFile(path: string): DocumentKind | undefined {
  return kindWithId(languageOfFile(path) ?? "");
}
