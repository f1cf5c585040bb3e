import { pathToFileURL } from "node:url";
import { createConnection } from "vscode-languageserver/node";
import { tuneForServer } from "../node/tuning";
import { loadBundledWasm } from "../node/wasm";
import { startParser } from "../syntax/parser";
import { withLifecycle } from "./lifecycle";
import { NODE_HOST } from "./nodeHost";
import { serve } from "./server";

serve(
  withLifecycle((options) => createConnection(options)),
  NODE_HOST,
  `${pathToFileURL(__dirname).href}/rules/{id}.md`,
);
tuneForServer();
// While the client and the server greet each other. A failure is reported to the first request that needs it.
startParser(loadBundledWasm).catch(() => undefined);
