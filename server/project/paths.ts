/** A scheme and a host, and then a network share or a drive where there is one. */
const ROOT =
  /^file:\/\/(\/\/|(?!localhost\/))[^/]+\/[^/]+\/|^[^:/]+:(\/\/[^/]*|(?!\/\/))\/([a-z](:|%3a)\/)?/i;

/** The folder that holds a file or folder, with its last slash. A root and an untitled file have none. */
export function parentOf(uri: string): string | undefined {
  const root = ROOT.exec(uri)?.[0];
  if (root === undefined || root.length === uri.length) return undefined;
  return uri.slice(0, uri.lastIndexOf("/", uri.length - 2) + 1);
}

/** Undoes a URI's escapes. Some editors leave a stray `%` as it is, and macOS may split an accent from its letter. */
export function readablePath(escaped: string): string {
  const bytesOf = (run: string): Uint8Array =>
    Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16));
  return escaped.replace(/(%[\da-f]{2})+/gi, (run) => new TextDecoder().decode(bytesOf(run))).normalize();
}

export function uriOf(folder: string, path: string): string {
  return folder + path.split("/").map(encodeURIComponent).join("/");
}

export function asFolder(uri: string): string {
  return uri.endsWith("/") ? uri : `${uri}/`;
}
