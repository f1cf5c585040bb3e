import { Language, Parser } from "web-tree-sitter";
import { TOKEN } from "./treeNode";

/** Gives the bytes of one of the bundled `.wasm` files. */
export type WasmLoader = (fileName: string) => Promise<Uint8Array>;

export interface Grammar {
  parser: Parser;
  typeNames: string[];
  fieldNames: (string | null)[];
}

let started: Promise<void> | undefined;
const grammars = new Map<string, Promise<Grammar>>();

/** The part that every grammar needs, and so may be loaded before any is asked for. */
export function startParser(loadWasm: WasmLoader): Promise<void> {
  return (started ??= loadWasm("web-tree-sitter.wasm").then((wasmBinary) => Parser.init({ wasmBinary })));
}

/** Loads each grammar once, on first use. `path` is that of its `.wasm` file among the packages. */
export function loadGrammar(path: string, loadWasm: WasmLoader): Promise<Grammar> {
  const grammar = grammars.get(path) ?? compile(path, loadWasm);
  grammars.set(path, grammar);
  return grammar;
}

async function compile(path: string, loadWasm: WasmLoader): Promise<Grammar> {
  const [bytes] = await Promise.all([loadWasm(path.slice(path.lastIndexOf("/") + 1)), startParser(loadWasm)]);
  const language = await Language.load(bytes);
  return {
    parser: new Parser().setLanguage(language),
    typeNames: language.types.map((type, id) => (language.nodeTypeIsNamed(id) ? type : TOKEN)),
    fieldNames: language.fields,
  };
}
