import { type Project, settle } from "./project";
import { keyOfProject, type Projects } from "./projects";
import type { Question } from "./question";
import type { ProjectReader } from "./reader";
import { answerTo } from "./view";

/** What a finished result rests on outside its own file: its project, and the answers that it got there. */
export class Basis {
  readonly #project: string | undefined;
  #answers: string[];

  constructor(
    private readonly reader: ProjectReader,
    project: Project | undefined,
    private readonly questions: Question[],
  ) {
    this.#project = project && keyOfProject(project);
    this.#answers = this.#answersIn(project);
  }

  async holdsFor(uri: string, projects: Projects): Promise<boolean> {
    const project = await projects.around(uri, this.reader);
    if (this.#project !== (project && keyOfProject(project))) return false;
    const answers = await settle(project, () => this.#answersIn(project));
    if (answers.some((answer, index) => answer !== this.#answers[index])) return false;
    // These are the project's own strings, which take no time to compare and no memory to keep.
    this.#answers = answers;
    return true;
  }

  #answersIn(project: Project | undefined): string[] {
    return project ? this.questions.map((question) => substanceOfAnswer(question, project)) : [];
  }
}

/** A finished result that shows a column's place rests on that file's text, so the catalogue's offsets add nothing. */
function substanceOfAnswer(question: Question, project: Project): string {
  return question[0] === "catalogue" ? project.survey().substance() : answerTo(question, project);
}
