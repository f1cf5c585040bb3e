import { Language, Parser } from "web-tree-sitter";
import { javascriptDialect } from "./javascript";
import { rubyDialect } from "./ruby";
import type { Dialect } from "./tree";
import { TOKEN } from "./treeNode";

const DIALECTS = {
  ruby: rubyDialect,
  javascript: javascriptDialect,
  typescript: javascriptDialect,
  tsx: javascriptDialect,
} satisfies Record<string, Dialect>;

export type GrammarName = keyof typeof DIALECTS;

/** Gives the bytes of one of the bundled `.wasm` files. */
export type WasmLoader = (fileName: string) => Promise<Uint8Array>;

export interface Grammar {
  parser: Parser;
  dialect: Dialect;
  typeNames: string[];
  fieldNames: (string | null)[];
}

let started: Promise<void> | undefined;
const grammars = new Map<GrammarName, Promise<Grammar>>();

/** The part that every grammar needs, and so may be loaded before any is asked for. */
export function startParser(loadWasm: WasmLoader): Promise<void> {
  return (started ??= loadWasm("web-tree-sitter.wasm").then((wasmBinary) => Parser.init({ wasmBinary })));
}

/** Loads each grammar once, on first use. */
export function loadGrammar(name: GrammarName, loadWasm: WasmLoader): Promise<Grammar> {
  const grammar = grammars.get(name) ?? compile(name, loadWasm);
  grammars.set(name, grammar);
  return grammar;
}

async function compile(name: GrammarName, loadWasm: WasmLoader): Promise<Grammar> {
  const [bytes] = await Promise.all([loadWasm(`tree-sitter-${name}.wasm`), startParser(loadWasm)]);
  const language = await Language.load(bytes);
  return {
    parser: new Parser().setLanguage(language),
    dialect: DIALECTS[name],
    typeNames: language.types.map((type, id) => (language.nodeTypeIsNamed(id) ? type : TOKEN)),
    fieldNames: language.fields,
  };
}
