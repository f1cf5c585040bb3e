import type { FolderEntry } from "../../shared/protocol";
import type { Soon } from "./disk";

export const VERSION_CONTROL = /^\.(git|hg|svn)$/;
/** Folders that only a package manager fills. */
export const PACKAGE_FOLDERS = /^(node_modules|bower_components|\.yarn)$/;
/** Names that mark the root of a project. */
export const ROOT_MARKS =
  /^(\.git|Gemfile|gems\.rb|.+\.gemspec|package\.json|deno\.jsonc?|composer\.json|go\.mod|Cargo\.toml)$/;

const LIBRARY_FOLDER = /(^|\/)(libs?|js|javascripts?|scripts|assets|public|static|www|wwwroot)\/$/;
const APPLICATION_CODE = /(^|\/)(controllers|models|views|components|pages|routes|services)\//;

/**
 * Whether a folder holds other people's code. A shop has vendors of its own, so `vendor` counts only where libraries
 * are kept. `parent` is the path from the top of the project, and `beside` is what that folder holds.
 */
export function isThirdParty(name: string, parent: string, beside: FolderEntry[]): boolean {
  if (name !== "vendor") return PACKAGE_FOLDERS.test(name);
  if (parent === "" || beside.some((entry) => ROOT_MARKS.test(entry.name))) return true;
  return LIBRARY_FOLDER.test(parent) && !APPLICATION_CODE.test(parent);
}

const SERVED = /(^|\/)(assets|public|static|webapp|wwwroot|app\/javascript)\//;
const LICENCE = /^((mit|gpl)-)?(licen[cs]e|copying)(\.(txt|md|html))?$/i;

/** A folder among an application's assets that has a licence of its own. `entries` is asked only for such a place. */
export async function isCopiedPackage(parent: string, entries: () => Soon<FolderEntry[]>): Promise<boolean> {
  return SERVED.test(parent) && (await entries()).some(({ name }) => LICENCE.test(name));
}

const BANNER_LENGTH = 1_000;
/** In bytes: some ten thousand lines. A larger one is a bundle. */
const LARGEST_OWN_SCRIPT = 400_000;
const OPENING_COMMENTS = /^(\s*(\/\/.*|\/\*[^]*?(\*\/|$)))+/;

/** Such as 1.10.3 or v1.1, but not a date or the version of a licence. */
const RELEASE =
  /(?<![\d./-])\d{1,2}\.\d+\.\d{1,2}(?![\d.]*\d)|(?<!licen[cs]e\W*|GPL\W*)\bv(ersion:?|\.)? ?\d{1,2}\.\d/i;
/** As in `tinymce_7.9.3/` and `jquery-ui-1.8.7.js`. */
const RELEASE_IN_PATH = /(assets|public|static|webapp|wwwroot)\/.*[a-z][-_@]v?\d{1,2}\.\d+\.\d+[-./]/i;
/** Only a library has to work under whichever module system it meets. */
const UNIVERSAL_MODULE = /\btypeof define\b.{0,40}\bdefine\.amd\b/;

/**
 * A script among an application's assets that is a bundle or a universal module, or has a release's number in its
 * path, or opens with one and a copyright or a licence. A project's own header has no such number, and a library's own
 * source is in no such folder. `path` counts from the top of the project.
 */
export function isCopiedLibrary(path: string, bytes: Uint8Array): boolean {
  // A page of that size has been saved or built, with its libraries inside.
  if (/\.html?$/.test(path)) return bytes.length > LARGEST_OWN_SCRIPT;
  if (!SERVED.test(path) || !path.endsWith(".js")) return false;
  if (bytes.length > LARGEST_OWN_SCRIPT || RELEASE_IN_PATH.test(path)) return true;
  const text = new TextDecoder().decode(bytes);
  if (UNIVERSAL_MODULE.test(text)) return true;
  const [banner = ""] = OPENING_COMMENTS.exec(text.slice(0, BANNER_LENGTH)) ?? [];
  return RELEASE.test(banner) && /copyright|©|\(c\)|licen[cs]e/i.test(banner);
}
