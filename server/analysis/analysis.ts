import { ALONE, type FactsOf, type ProjectFacts } from "../project/facts";
import { History } from "../syntax/history";
import { DocumentParser, LimitError, type WasmLoader } from "../syntax/parser";
import { Program } from "../syntax/program";
import type { SourceFile } from "../syntax/sourceFile";
import { Evaluator } from "./evaluation/evaluator";
import type { FixContext } from "./fixes/context";
import { Flow } from "./flow/flow";
import type { DocumentKind, Language } from "./language";

/** One version of one document: what every hover, rule and fix starts from. */
export interface Analysis extends FixContext {
  language: Language;
  program: Program;
  project: ProjectFacts;
  flow: Flow;
  /** Set where the analyser follows edits. */
  history?: History | undefined;
}

const NO_FACTS: FactsOf = () => ALONE;
/** With all that is worked out about them, these take some 250 MB. */
const MOST_NODES = 400_000;

/** Follows one document through its edits. */
export class Analyser {
  #current: Analysis | undefined;
  #factsOf = NO_FACTS;
  #history: History | undefined;
  #mostNodes = MOST_NODES;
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

  /** From the next parse on, results note what they rest on. Markup can change the meaning of code that stays as it is. */
  followEdits(): this {
    if (!this.kind.embedding) this.#history ??= new History();
    return this;
  }

  /** The result is good until the text or the project changes, or the analyser is disposed of. Throws `LimitError`. */
  analyse(text: string, factsOf = NO_FACTS): Analysis {
    const current = this.#current?.file.text === text ? this.#current : undefined;
    if (current && this.#factsOf === factsOf && current.project.isCurrent()) return current;
    const file = current?.file ?? this.#parse(text);
    const { kind, name } = this;
    const { language } = kind;
    const project = factsOf(file);
    const program = new Program(file, project);
    const subject = {
      file,
      program,
      project,
      language,
      evaluator: new Evaluator(program, project, language),
    };
    this.#factsOf = factsOf;
    return (this.#current = { ...subject, kind, name, flow: new Flow(subject), history: this.#history });
  }

  /** Between two turns of a long check, lets go of a tree that has grown large. `analyse` then starts a new one. */
  shed(mostNodes = this.#mostNodes): void {
    if (!this.#current || this.#current.file.tree.root.treeSize <= mostNodes) return;
    this.#current = undefined;
    // A file may need that many nodes in every turn.
    this.#mostNodes *= 1.25;
  }

  #parse(text: string): SourceFile {
    if (this.#refused?.text === text) throw this.#refused.error;
    this.#current = this.#refused = undefined;
    try {
      const file = this.parser.parse(text);
      if (this.#history) file.tree.join(this.#history);
      return file;
    } catch (error) {
      if (error instanceof LimitError) this.#refused = { text, error };
      throw error;
    }
  }

  dispose(): void {
    this.#current = undefined;
    this.parser.dispose();
  }
}
