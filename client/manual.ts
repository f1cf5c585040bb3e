import { Disposable, EventEmitter, type FileChangeEvent, FileSystemError, Uri, workspace } from "vscode";

/**
 * A warning's link can run no command, and in a browser the extension's own files are on the web. So the pages have a
 * scheme of their own, which package.json opens in the Markdown preview.
 */
const SCHEME = "floatlens-manual";

export const MANUAL_INDEX = `${SCHEME}:/dist/manual.md`;
export const RULE_LINK = `${SCHEME}:/dist/rules/{id}.md`;

export function offerManual(extensionUri: Uri): Disposable {
  const bundled = ({ path }: Uri): Uri => Uri.joinPath(extensionUri, path);
  const refuse = (uri: Uri): never => {
    throw FileSystemError.NoPermissions(uri);
  };
  return workspace.registerFileSystemProvider(
    SCHEME,
    {
      stat: (uri) => workspace.fs.stat(bundled(uri)),
      readFile: (uri) => workspace.fs.readFile(bundled(uri)),
      readDirectory: (uri) => workspace.fs.readDirectory(bundled(uri)),
      onDidChangeFile: new EventEmitter<FileChangeEvent[]>().event,
      watch: () => Disposable.from(),
      createDirectory: refuse,
      writeFile: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isReadonly: true, isCaseSensitive: true },
  );
}
