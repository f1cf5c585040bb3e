import { setFlagsFromString } from "node:v8";
import { createConnection } from "vscode-languageserver/node";
import { readTextAt } from "../node/readText";
import { loadBundledWasm } from "../node/wasm";
import { serve } from "./server";

// The server lives all day beside the editor. Left alone, V8 keeps some 80 MB of garbage to save a few milliseconds.
setFlagsFromString("--optimize-for-size");

serve(createConnection(), { loadWasm: loadBundledWasm, readText: readTextAt });
