import { languageOfScript } from "../../shared/languages/fileNames";
import { decode } from "../node/encoding";
import { orNothing } from "../node/errors";

/** The start of the file is enough. */
export function languageByShebang(bytes: Uint8Array): string | undefined {
  // What is not text is no script.
  return orNothing(() => languageOfScript(decode(bytes).text));
}
