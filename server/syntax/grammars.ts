import { Language, Parser } from "web-tree-sitter";
import type { ParserModule } from "./cursor";
import { TOKEN } from "./treeNode";

/** Gives the bytes of one of the bundled `.wasm` files. */
export type WasmLoader = (fileName: string) => Promise<Uint8Array>;

export interface Grammar {
  parser: Parser;
  module: ParserModule;
  typeNames: string[];
  fieldNames: (string | null)[];
}

let started: Promise<ParserModule> | undefined;
const grammars = new Map<string, Promise<Grammar>>();

/** The part that every grammar needs, and so may be loaded before any is asked for. */
export function startParser(loadWasm: WasmLoader): Promise<ParserModule> {
  return (started ??= loadWasm("web-tree-sitter.wasm").then(async (wasmBinary) => {
    // Emscripten makes the module out of its options.
    const options = { wasmBinary };
    await Parser.init(options);
    return options as typeof options & ParserModule;
  }));
}

/** Loads each grammar once, on first use. `path` is that of its `.wasm` file among the packages. */
export function loadGrammar(path: string, loadWasm: WasmLoader): Promise<Grammar> {
  const grammar = grammars.get(path) ?? compile(path, loadWasm);
  grammars.set(path, grammar);
  return grammar;
}

async function compile(path: string, loadWasm: WasmLoader): Promise<Grammar> {
  const [bytes, module] = await Promise.all([
    loadWasm(path.slice(path.lastIndexOf("/") + 1)),
    startParser(loadWasm),
  ]);
  const language = await Language.load(bytes);
  return {
    parser: new Parser().setLanguage(language),
    module,
    typeNames: language.types.map((type, id) => (language.nodeTypeIsNamed(id) ? interned(type) : TOKEN)),
    fieldNames: language.fields.map((name) => name && interned(name)),
  };
}

/** A property's key is the very string that a literal is, so the two are compared without being read. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}
