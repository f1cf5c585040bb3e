import { LIMITS } from "../../shared/limits";
import type { Versions } from "../../shared/runtime/runtime";
import type { Home, Span } from "../syntax/expression";
import type { SourceFile } from "../syntax/sourceFile";
import type { Catalogue } from "./catalogue";
import type { Answer, ProjectFacts } from "./facts";
import type { NameKind } from "./names";
import type { Project } from "./project";
import { keyOfQuestion, type Question } from "./question";
import type { Notice, Survey } from "./survey";

const spelledSurveys = new WeakMap<Survey, string>();

/** A text that changes whenever the answer does. */
export function answerTo(question: Question, project: Project): string {
  switch (question[0]) {
    case "text":
      return project.read(question[1]) ?? "\0";
    case "import":
      return project.resolve(question[1], question[2]) ?? "";
    case "exporter":
      return project.reexports.exporterOf(question[1], question[2]) ?? "";
    case "definers":
      return project.definersOf(question[1]).join("\n");
    case "versions":
      return JSON.stringify(project.versions() ?? {});
    case "catalogue": {
      const survey = project.survey();
      const spelled = spelledSurveys.get(survey) ?? JSON.stringify(survey.data());
      spelledSurveys.set(survey, spelled);
      return spelled;
    }
  }
}

/** A result rests on the text only where it shows the place. */
class UnreadHome implements Home {
  readonly #read: () => string;

  constructor(
    readonly path: string,
    read: () => string,
  ) {
    this.#read = read;
  }

  get text(): string {
    return this.#read();
  }
}

/** A project as one file sees it. It notes each question, so that it can tell when a result is out of date. */
export class ProjectView implements ProjectFacts {
  readonly #asked = new Map<string, Answer>();
  readonly #entered = new Set<SourceFile>();
  #revision: number;
  #catalogue: Catalogue | undefined;
  /** No answer has had to be put off. */
  #isWhole = true;

  constructor(
    readonly project: Project,
    readonly path: string,
    private readonly own: SourceFile,
    readonly told: (name: string) => NameKind | undefined,
  ) {
    this.#revision = project.revision;
  }

  answers(): Answer[] {
    return [...this.#asked.values()];
  }

  isCurrent(): boolean {
    const { project } = this;
    if (!this.#isWhole || ![...this.#entered].every((file) => project.modules.holds(file))) return false;
    if (this.#revision === project.revision) return true;
    const holds = [...this.#asked.values()].map(({ question, text }) => answerTo(question, project) === text);
    if (holds.includes(false) || project.pending.size > 0) return false;
    this.#revision = project.revision;
    return true;
  }

  isTooEarly(): boolean {
    // Files that are slow to come are another matter: an attempt that goes on asks for many of them at once.
    return !this.#isWhole && (this.project.isSurveying || this.project.modules.isLoading);
  }

  confirms(answers: Answer[]): boolean {
    return answers.every(
      ({ question, text, substance }) =>
        this.#ask(...question) === text ||
        (substance !== undefined && substance === this.project.survey().substance()),
    );
  }

  notices(): Notice[] {
    return this.#asked.has("catalogue") ? this.project.survey().data().notices : [];
  }

  catalogue(): Catalogue {
    if (!this.#catalogue) this.#ask("catalogue");
    return (this.#catalogue ??= this.project.survey().catalogue());
  }

  versions(): Versions | undefined {
    return JSON.parse(this.#ask("versions")) as Versions;
  }

  spanIn(path: string, { start, end }: Span): Span {
    return path === this.path
      ? { start, end }
      : { start, end, home: new UnreadHome(path, () => this.#ask("text", path)) };
  }

  imported(specifier: string, from = this.path): SourceFile | undefined {
    const path = this.#ask("import", specifier, from.slice(0, from.lastIndexOf("/") + 1));
    return path === "" ? undefined : this.#enter(path);
  }

  exporterOf(name: string, barrel = this.path): SourceFile | undefined {
    const path = this.#ask("exporter", barrel, name);
    return path === "" ? undefined : this.#enter(path);
  }

  definersOf(key: string): SourceFile[] {
    const paths = this.#ask("definers", key).split("\n").filter(Boolean);
    const files = paths.length > LIMITS.definers ? [] : paths.map((path) => this.#enter(path));
    // The one that cannot be read may be the one that counts.
    return files.every((file) => file !== undefined) ? files : [];
  }

  #enter(path: string): SourceFile | undefined {
    if (path === this.path) return this.own;
    this.#ask("text", path);
    const file = this.project.parse(path);
    this.#isWhole &&= this.project.pending.size === 0;
    if (file) this.#entered.add(file);
    return file;
  }

  #ask(...question: Question): string {
    const key = keyOfQuestion(question);
    let answer = this.#asked.get(key);
    if (!answer) {
      this.#asked.set(
        key,
        (answer = {
          question,
          text: answerTo(question, this.project),
          substance: question[0] === "catalogue" ? this.project.survey().substance() : undefined,
        }),
      );
      this.#isWhole &&= this.project.pending.size === 0;
    }
    return answer.text;
  }
}
