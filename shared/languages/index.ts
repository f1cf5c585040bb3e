import { javascript } from "./javascript";
import type { NumberLanguage } from "./numberLanguage";
import { ruby } from "./ruby";

export const LANGUAGES: readonly NumberLanguage[] = [ruby, javascript];

/** By the editor's language id. */
export const NUMBER_LANGUAGES: ReadonlyMap<string, NumberLanguage> = new Map(
  LANGUAGES.flatMap((language) => language.fileTypes.map(({ id }) => [id, language])),
);
