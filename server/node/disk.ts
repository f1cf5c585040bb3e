import { lstatSync, readdirSync } from "node:fs";
import { LIMITS } from "../../shared/limits";
import type { Disk } from "../project/disk";
import { orNothing } from "./errors";
import { pathOf, readTextFile } from "./readText";

/** `onTouch` hears of each path before it is looked at. Only whether it exists matters where `isProbe` is set. */
export function nodeDisk(onTouch?: (path: string, isProbe: boolean) => void): Disk {
  function at<Answer>(uri: string, isProbe: boolean, look: (path: string) => Answer): Answer | undefined {
    const path = pathOf(uri);
    if (path === undefined) return undefined;
    onTouch?.(path, isProbe);
    return orNothing(() => look(path));
  }
  return {
    has: (uri) => at(uri, true, (path) => lstatSync(path, { throwIfNoEntry: false })) !== undefined,
    read: (uri) => at(uri, false, readPlainFile),
    list: (uri) =>
      at(uri, false, (path) =>
        readdirSync(path, { withFileTypes: true })
          .filter((entry) => entry.isFile() || entry.isDirectory())
          .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() })),
      ) ?? [],
  };
}

function readPlainFile(path: string): string | undefined {
  const stats = lstatSync(path);
  // Of a file past every limit, only the length is looked at.
  if (stats.size > LIMITS.fileBytes) return " ".repeat(LIMITS.fileBytes + 1);
  return stats.isFile() ? readTextFile(path) : undefined;
}
