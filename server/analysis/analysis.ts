import { ALONE, type FactsOf, type ProjectFacts } from "../project/facts";
import { changeBetween } from "../syntax/change";
import { unitsOutside } from "../syntax/dependencies";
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
  /** For a template, the scripts that it writes out. They are checked apart from any project. */
  scripts?: Analysis | undefined;
}

const NO_FACTS: FactsOf = () => ALONE;

/** Follows one document through its edits. */
export class Analyser {
  #current: Analysis | undefined;
  #factsOf = NO_FACTS;
  /** Kept so that each request does not wait for the same limit again. */
  #refused: { text: string; error: LimitError } | undefined;

  private constructor(
    private readonly parser: DocumentParser,
    readonly kind: DocumentKind,
    private readonly name: string,
    private readonly scripts: Analyser | undefined,
  ) {}

  static async create(kind: DocumentKind, loadWasm: WasmLoader, name = ""): Promise<Analyser> {
    const scripts = kind.scripts && (await Analyser.create(kind.scripts, loadWasm, name));
    return new Analyser(await DocumentParser.create(kind, loadWasm), kind, name, scripts);
  }

  /** Wait for it before `analyse`, where there is one: a rare text needs another grammar. */
  prepare(text: string): Promise<unknown> | undefined {
    return this.parser.prepare(text)?.then(() => (this.#current = undefined));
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
    const scripts = this.scripts?.analyse(text, () => ({ ...ALONE, path: project.path, told: project.told }));
    return (this.#current = { ...subject, kind, name, flow: new Flow(subject), scripts });
  }

  #parse(text: string): SourceFile {
    if (this.#refused?.text === text) throw this.#refused.error;
    const before = this.#current?.file;
    this.#current = this.#refused = undefined;
    try {
      const file = this.parser.parse(text);
      // A unit whose names are known need not be lowered to learn that it has nothing to do with another.
      for (const [earlier, unit] of before
        ? unitsOutside(before.ir, file.ir, changeBetween(before.text, text))
        : [])
        unit.names = earlier.isLowered ? earlier.knownNames() : earlier.names;
      return file;
    } catch (error) {
      if (error instanceof LimitError) this.#refused = { text, error };
      throw error;
    }
  }

  dispose(): void {
    this.#current = undefined;
    this.parser.dispose();
    this.scripts?.dispose();
  }
}
