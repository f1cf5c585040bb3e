import { DocumentParser, LimitError, type WasmLoader } from "../syntax/parser";
import type { SourceFile } from "../syntax/sourceFile";
import type { DocumentKind } from "./documentKinds";
import { Evaluator } from "./evaluation/evaluator";
import type { Language } from "./languages/language";

/** One version of one document: what every hover, rule and fix starts from. */
export interface Analysis {
  kind: DocumentKind;
  /** A path or URI, of which only the extension matters. */
  name: string;
  file: SourceFile;
  language: Language;
  evaluator: Evaluator;
}

/** Follows one document through its edits. */
export class Analyser {
  #current: Analysis | undefined;
  /** Kept so that each request does not wait for the same limit again. */
  #refused: { text: string; error: LimitError } | undefined;

  private constructor(
    private readonly parser: DocumentParser,
    readonly kind: DocumentKind,
    private readonly name: string,
  ) {}

  static async create(kind: DocumentKind, loadWasm: WasmLoader, name = ""): Promise<Analyser> {
    return new Analyser(await DocumentParser.create(kind.grammar, loadWasm, kind.embedding), kind, name);
  }

  /** The result is good until the text changes or the analyser is disposed of. Throws `LimitError`. */
  analyse(text: string): Analysis {
    if (this.#current?.file.text === text) return this.#current;
    if (this.#refused?.text === text) throw this.#refused.error;
    this.#current = this.#refused = undefined;
    const { kind, name } = this;
    let file: SourceFile;
    try {
      file = this.parser.parse(text);
    } catch (error) {
      if (error instanceof LimitError) this.#refused = { text, error };
      throw error;
    }
    return (this.#current = {
      kind,
      name,
      file,
      language: kind.language,
      evaluator: new Evaluator(file, kind.language),
    });
  }

  dispose(): void {
    this.#current = undefined;
    this.parser.dispose();
  }
}
