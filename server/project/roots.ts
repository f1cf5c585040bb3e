import type { Disk } from "./disk";
import { parentOf } from "./paths";
import type { ProjectReader } from "./reader";

/** Folders, as URIs. */
export interface Roots {
  /** Nothing outside it is read. */
  boundary: string;
  /** The application, or the workspace that it is a package of. Its files are surveyed. */
  application: string;
}

/** Where there is no repository, an editor's `workspace` folder is the boundary. Without either, a manifest must mark one. */
export async function rootsOf(
  folder: string,
  reader: ProjectReader,
  disk: Pick<Disk, "read" | "has">,
  workspace?: string,
): Promise<Roots | undefined> {
  let application: string | undefined;
  let isInWorkspace = false;
  for (let above: string | undefined = folder; above !== undefined; above = parentOf(above)) {
    const here = above;
    const read = async (name: string): Promise<string | undefined> =>
      (await disk.has(here + name)) ? disk.read(here + name) : undefined;
    if (!isInWorkspace && (await reader.isWorkspace?.(read))) [application, isInWorkspace] = [here, true];
    else if (application === undefined && (await disk.has(here + reader.manifest))) application = here;
    if (await disk.has(`${here}.git`)) return { boundary: here, application: application ?? here };
  }
  if (workspace !== undefined && !application?.startsWith(workspace)) application = workspace;
  return application === undefined ? undefined : { boundary: application, application };
}
