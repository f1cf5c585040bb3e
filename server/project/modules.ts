import { LIMITS } from "../../shared/limits";
import { DocumentParser, LimitError, type Syntax, type WasmLoader } from "../syntax/parser";
import type { SourceFile } from "../syntax/sourceFile";

/** The parses of the files that values have led into. */
export class Modules {
  readonly #parsed = new Map<
    string,
    { text: string; parser: DocumentParser; file: SourceFile | undefined }
  >();
  readonly #parsers = new Map<Syntax, DocumentParser | Promise<unknown>>();
  #length = 0;

  constructor(
    private readonly loadWasm: WasmLoader,
    private readonly syntaxOf: (path: string) => Syntax | undefined,
  ) {}

  /** A promise where the grammar must load first; `undefined` for a file that is past a limit. */
  parse(path: string, text: string): SourceFile | Promise<unknown> | undefined {
    const earlier = this.#parsed.get(path);
    // The last that was used is the last to be freed.
    if (earlier && this.#parsed.delete(path)) this.#parsed.set(path, earlier);
    if (earlier?.text === text) return earlier.file;
    const ready = this.#parserFor(path, text);
    if (!(ready instanceof DocumentParser)) return ready;
    const parser = earlier?.parser ?? ready.another();
    const file = withinLimits(parser, text, path);
    this.#parsed.set(path, { text, parser, file });
    this.#length += text.length - (earlier?.text.length ?? 0);
    return file;
  }

  /** For a file of which only a summary is kept. The parse is freed after `use`. */
  async parseBriefly<Result>(
    path: string,
    text: string,
    use: (file: SourceFile | undefined) => Promise<Result>,
  ): Promise<Result> {
    let ready = this.#parserFor(path, text);
    for (; ready instanceof Promise; ready = this.#parserFor(path, text)) await ready;
    const parser = ready?.another();
    try {
      return await use(parser && withinLimits(parser, text));
    } finally {
      parser?.dispose();
    }
  }

  #parserFor(path: string, text: string): DocumentParser | Promise<unknown> | undefined {
    const syntax = this.syntaxOf(path);
    if (syntax && !this.#parsers.has(syntax))
      this.#parsers.set(
        syntax,
        DocumentParser.create(syntax, this.loadWasm).then((loaded) => this.#parsers.set(syntax, loaded)),
      );
    const parser = syntax && this.#parsers.get(syntax);
    return (parser instanceof DocumentParser && parser.prepare(text)) || parser;
  }

  /** Whether a grammar is on its way. */
  get isLoading(): boolean {
    return [...this.#parsers.values()].some((parser) => parser instanceof Promise);
  }

  holds(file: SourceFile): boolean {
    return this.#parsed.get(file.ir.home?.path ?? "")?.file === file;
  }

  /** Frees the oldest parses. No analysis may be under way. */
  trim(mostLength: number = LIMITS.parsedLength): void {
    for (const [path, { parser, text }] of this.#parsed) {
      if (this.#length < mostLength) return;
      this.#length -= text.length;
      parser.dispose();
      this.#parsed.delete(path);
    }
  }
}

function withinLimits(parser: DocumentParser, text: string, path?: string): SourceFile | undefined {
  try {
    return text.length > LIMITS.factBytes ? undefined : parser.parse(text, path);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
