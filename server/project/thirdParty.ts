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
