import type { FolderEntry } from "../../shared/protocol";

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

const SERVED_SCRIPT = /(^|\/)(assets|public|static|webapp|wwwroot|app\/javascript)\/.*\.js$/;
const BANNER_LENGTH = 1_000;
/** In bytes: some ten thousand lines. A larger one is a bundle. */
const LARGEST_OWN_SCRIPT = 400_000;
const OPENING_COMMENTS = /^(\s*(\/\/.*|\/\*[^]*?(\*\/|$)))+/;

/** Such as 1.10.3 or v1.1, but not a date or the version of a licence. */
const RELEASE =
  /(?<![\d./-])\d{1,2}\.\d+\.\d{1,2}(?![\d.]*\d)|(?<!licen[cs]e\W*|GPL\W*)\bv(ersion:?)? ?\d{1,2}\.\d/i;
/** Only a library has to work under whichever module system it meets. */
const UNIVERSAL_MODULE = /\btypeof define\b.{0,40}\bdefine\.amd\b/;

/**
 * A script among an application's assets that is a bundle, a universal module, or opens with a release's number and a
 * copyright or a licence. A project's own header has no such number, and a library's own source is in no such folder.
 * `path` counts from the top of the project.
 */
export function isCopiedLibrary(path: string, bytes: Uint8Array): boolean {
  if (!SERVED_SCRIPT.test(path)) return false;
  if (bytes.length > LARGEST_OWN_SCRIPT) return true;
  const text = new TextDecoder().decode(bytes);
  if (UNIVERSAL_MODULE.test(text)) return true;
  const [banner = ""] = OPENING_COMMENTS.exec(text.slice(0, BANNER_LENGTH)) ?? [];
  return RELEASE.test(banner) && /copyright|©|licen[cs]e/i.test(banner);
}
