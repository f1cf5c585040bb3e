import { createConnection } from "vscode-languageserver/node";
import { nodeDisk } from "../node/disk";
import { readTextAt } from "../node/readText";
import { tuneForServer } from "../node/tuning";
import { loadBundledWasm } from "../node/wasm";
import { startParser } from "../syntax/parser";
import { serve } from "./server";

serve(createConnection(), { loadWasm: loadBundledWasm, readText: readTextAt, disk: nodeDisk() });
tuneForServer();
// While the client and the server greet each other. A failure is reported to the first request that needs it.
startParser(loadBundledWasm).catch(() => undefined);
