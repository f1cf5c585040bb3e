import { type ExtensionContext, Uri, workspace } from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { READ_WASM, type ReadWasmParams } from "../shared/protocol";
import { start } from "./extension";

export { deactivate } from "./extension";

export function activate(context: ExtensionContext): Promise<void> {
  // A copy, since what is read may be a view of a larger buffer.
  const readBundled = async (fileName: string): Promise<Uint8Array<ArrayBuffer>> =>
    new Uint8Array(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, "dist", fileName)));
  let script: string | undefined;
  let worker: Worker | undefined;
  context.subscriptions.push({ dispose: () => worker?.terminate() });

  async function startWorker(): Promise<MessageTransports> {
    worker?.terminate();
    // The extension's own address is not always one that a Worker can load.
    script ??= URL.createObjectURL(
      new Blob([await readBundled("webServer.js")], { type: "text/javascript" }),
    );
    worker = new Worker(script, { name: "Float Lens" });
    // VS Code wraps the Worker class, so the library would not know this for one.
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  }

  return start(context, (id, name, options) => {
    const client = new LanguageClient(id, name, startWorker, options);
    client.onRequest(READ_WASM, ({ fileName }: ReadWasmParams) => readBundled(fileName));
    return client;
  });
}
