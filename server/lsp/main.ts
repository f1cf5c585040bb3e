import { createConnection } from "vscode-languageserver/node";
import { loadBundledWasm } from "../node/wasm";
import { serve } from "./server";

serve(createConnection(), { loadWasm: loadBundledWasm });
