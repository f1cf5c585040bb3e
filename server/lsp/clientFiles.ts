import type { Connection } from "vscode-languageserver";
import { READ_TEXT, type ReadTextParams } from "../../shared/protocol";
import type { Host } from "./workspace";

const ON_DISK = /^(file|vscode-notebook-cell):/;

/** Has the client read what the host cannot: every file in a browser, and those of a virtual workspace. */
export function withClientFiles(host: Host, connection: Connection, clientReads: () => boolean): Host {
  return {
    ...host,
    async readText(uri) {
      if (!clientReads() || (host.readText && ON_DISK.test(uri))) return host.readText?.(uri);
      const params: ReadTextParams = { uri };
      return (await connection.sendRequest<string | null>(READ_TEXT, params)) ?? undefined;
    },
  };
}
