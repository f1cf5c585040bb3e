import * as vscode from "vscode";
import { expectProblems, test } from "./support";

const FILES = new Map([
  ["/project/.floatlens.json", JSON.stringify({ rules: { "inexact-literal": "error" } })],
  ["/project/lib/rates.rb", "tax = 0.1\n"],
]);

function bytesAt(uri: vscode.Uri) {
  const text = FILES.get(uri.path);
  if (text === undefined) throw vscode.FileSystemError.FileNotFound(uri);
  return new TextEncoder().encode(text);
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions();
}

test(".floatlens.json governs on a virtual file system", async () => {
  // It stays registered, since the document outlives the test.
  vscode.workspace.registerFileSystemProvider("memory", {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: (uri) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: bytesAt(uri).length }),
    readFile: bytesAt,
    readDirectory: () => [],
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  });
  const { document } = await vscode.window.showTextDocument(vscode.Uri.parse("memory:/project/lib/rates.rb"));
  await expectProblems(document, ["inexact-literal Error 0.1"]);
});
