import type { Connection } from "vscode-languageserver";
import { type FolderEntry, LIST_FOLDER, READ_TEXT, type ReadTextParams } from "../../shared/protocol";
import type { Disk } from "../project/disk";
import { parentOf } from "../project/paths";
import type { Host } from "./workspace";

const ON_DISK = /^(file|vscode-notebook-cell):/;

/** Has the client read what the host cannot: every file in a browser, and those of a virtual workspace. */
export function withClientFiles(host: Host, connection: Connection, clientReads: () => boolean): Host {
  const asksClient = (uri: string): boolean => clientReads() && !(host.readText && ON_DISK.test(uri));
  const read = async (uri: string): Promise<string | undefined> =>
    (await connection.sendRequest<string | null>(READ_TEXT, { uri } satisfies ReadTextParams)) ?? undefined;
  const list = (uri: string): Promise<FolderEntry[]> =>
    connection.sendRequest<FolderEntry[] | null>(LIST_FOLDER, { uri } satisfies ReadTextParams).then(
      (entries) => entries ?? [],
      () => [],
    );

  async function has(uri: string): Promise<boolean> {
    const folder = parentOf(uri) ?? uri;
    return (await list(folder)).some(({ name }) => folder + name === uri);
  }

  const disk: Disk = {
    read: (uri) => (asksClient(uri) ? read(uri).catch(() => undefined) : host.disk?.read(uri)),
    list: (uri) => (asksClient(uri) ? list(uri) : (host.disk?.list(uri) ?? [])),
    has: (uri) => (asksClient(uri) ? has(uri) : (host.disk?.has(uri) ?? false)),
  };
  return { ...host, disk, readText: async (uri) => (asksClient(uri) ? read(uri) : host.readText?.(uri)) };
}
