import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { WasmLoader } from "../syntax/parser";

/** The build puts the grammars beside the bundles. */
export const loadBundledWasm: WasmLoader = (fileName) => readFile(join(__dirname, fileName));
