import { DocumentParser, LimitError, type WasmLoader } from "../syntax/parser";
import type { SourceFile } from "../syntax/sourceFile";
import { Evaluator } from "./evaluation/evaluator";
import type { FixContext } from "./fixes/context";
import { Flow } from "./flow/flow";
import type { DocumentKind, Language } from "./language";

/** One version of one document: what every hover, rule and fix starts from. */
export interface Analysis extends FixContext {
  language: Language;
  flow: Flow;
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
    return new Analyser(await DocumentParser.create(kind, loadWasm), kind, name);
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
    const { language } = kind;
    const subject = { file, language, evaluator: new Evaluator(file, language) };
    return (this.#current = { ...subject, kind, name, flow: new Flow(subject) });
  }

  dispose(): void {
    this.#current = undefined;
    this.parser.dispose();
  }
}
