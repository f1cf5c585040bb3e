import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { READ_WASM, type ReadWasmParams } from "../../shared/protocol";
import { serve } from "./server";

const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));

// Only the extension knows where it is installed. Messages between workers carry bytes as they are.
serve(connection, {
  loadWasm: (fileName) =>
    connection.sendRequest<Uint8Array>(READ_WASM, { fileName } satisfies ReadWasmParams),
});
