import { FileSystemError, FileType, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { type FolderEntry, LIST_FOLDER, READ_TEXT, type ReadTextParams } from "../shared/protocol";

const MISSING = ["FileNotFound", "FileNotADirectory"];

/** Lets the server read the files of a project that is not on its disk. */
export function offerFiles(client: BaseLanguageClient): void {
  client.onRequest(LIST_FOLDER, async (params: ReadTextParams): Promise<FolderEntry[]> => {
    const uri = client.protocol2CodeConverter.asUri(params.uri.replace(/(?<=[^/])\/$/, ""));
    const entries = workspace.getWorkspaceFolder(uri) ? await workspace.fs.readDirectory(uri) : [];
    return entries
      .filter(([, type]) => type === FileType.File || type === FileType.Directory)
      .map(([name, type]) => ({ name, isFolder: type === FileType.Directory }));
  });

  client.onRequest(READ_TEXT, async (params: ReadTextParams): Promise<string | null> => {
    const uri = client.protocol2CodeConverter.asUri(params.uri);
    const inWorkspace = workspace.getWorkspaceFolder(uri) !== undefined;
    // Such a scheme holds copies, as git: does, and each read of it may be costly.
    if (!inWorkspace && !workspace.fs.isWritableFileSystem(uri.scheme)) return null;
    try {
      return new TextDecoder().decode(await workspace.fs.readFile(uri));
    } catch (error) {
      // A browser refuses to look above the folder that it was given, which is no fault of the user's.
      if (!inWorkspace || (error instanceof FileSystemError && MISSING.includes(error.code))) return null;
      throw error;
    }
  });
}
