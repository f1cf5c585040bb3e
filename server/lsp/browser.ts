import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { READ_WASM, type ReadWasmParams } from "../../shared/protocol";
import { withLifecycle } from "./lifecycle";
import { serve } from "./server";

const connection = withLifecycle((options) =>
  createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
);

// Only the extension knows where it is installed. Messages between workers carry bytes as they are.
serve(connection, {
  loadWasm: (fileName) =>
    connection.sendRequest<Uint8Array>(READ_WASM, { fileName } satisfies ReadWasmParams),
});
