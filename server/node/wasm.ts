import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { WasmLoader } from "../syntax/parser";

/** The build puts the grammars beside the bundles. */
export const loadBundledWasm: WasmLoader = async (fileName) => readFileSync(join(__dirname, fileName));
