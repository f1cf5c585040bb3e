import { javascript } from "./javascript";
import type { NumberLanguage } from "./numberLanguage";
import { ruby } from "./ruby";

/** By the editor's language id. */
export const NUMBER_LANGUAGES: ReadonlyMap<string, NumberLanguage> = new Map([
  ["ruby", ruby],
  ["javascript", javascript],
  ["javascriptreact", javascript],
  ["typescript", javascript],
  ["typescriptreact", javascript],
  ["erb", ruby],
  ["html.erb", ruby],
  ["vue", javascript],
  ["svelte", javascript],
  ["html", javascript],
]);
