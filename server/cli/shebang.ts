import { languageOfScript } from "../analysis/fileNames";
import { decode } from "../node/encoding";

/** The start of the file is enough. */
export function languageByShebang(bytes: Uint8Array): string | undefined {
  try {
    return languageOfScript(decode(bytes).text);
  } catch {
    // What is not text is no script.
    return undefined;
  }
}
