import { createConnection } from "vscode-languageserver/node";
import { readTextAt } from "../node/readText";
import { tuneForServer } from "../node/tuning";
import { loadBundledWasm } from "../node/wasm";
import { serve } from "./server";

serve(createConnection(), { loadWasm: loadBundledWasm, readText: readTextAt });
tuneForServer();
