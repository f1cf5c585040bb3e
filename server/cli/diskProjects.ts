// The projects of one thread of a run, and what a result rests on in them.
import { memoized } from "../../shared/once";
import { KINDS, kindOfFile } from "../languages";
import { digest } from "../node/digest";
import { nodeDisk } from "../node/disk";
import { uriOfPath } from "../node/readText";
import { loadBundledWasm } from "../node/wasm";
import { withDrafts } from "../project/disk";
import { readablePath } from "../project/paths";
import { type Project, settle } from "../project/project";
import { keyOfProject, Projects } from "../project/projects";
import { keyOfQuestion, type Question } from "../project/question";
import type { ProjectReader } from "../project/reader";
import type { Roots } from "../project/roots";
import type { Survey } from "../project/survey";
import { answerTo } from "../project/view";
import { type Touch, touch } from "./stamps";

export interface Basis {
  questions: Question[];
  /** Of the answers, and of where the project is. */
  digest: string;
}

/** Each project's summaries as JSON, by its key. One that was never surveyed has no bytes. */
export type Surveys = Map<string, Uint8Array>;

/** What a thread has looked at and learnt since it last said. */
export interface News {
  touches: Touch[];
  surveys: Surveys;
}

const touches: Touch[] = [];
const drafts = new Map<string, () => string>();
const digestOf = memoized<string, string>(digest, 5_000);
let stored: Surveys = new Map();
/** With the survey that the cache has of each. `null` where it has not heard of the project. */
const met = new Map<Project, Survey | undefined | null>();

const projects = new Projects({
  disk: withDrafts(
    nodeDisk((path, isProbe) => touches.push(touch(path, isProbe))),
    drafts,
  ),
  loadWasm: loadBundledWasm,
  syntaxOf: kindOfFile,
});

/** Projects that are met from here on start from these, which must be up to date. */
export function resumeFrom(surveys: Surveys): void {
  stored = surveys;
}

export async function projectAround(uri: string, reader: ProjectReader): Promise<Project | undefined> {
  const project = await projects.around(uri, reader);
  return project && !met.has(project) ? resumed(project) : project;
}

function resumed(project: Project): Project {
  const summaries = stored.get(keyOfProject(project));
  if (summaries?.length)
    project.resume(JSON.parse(new TextDecoder().decode(summaries)) as Survey["summaries"]);
  met.set(project, summaries ? project.finishedSurvey() : null);
  return project;
}

/**
 * Brings stored surveys up to date with the paths that have changed. Where those are all files of code, `doubted` has
 * the key of each question whose answer may be another now.
 */
export async function catchUp(
  surveys: Surveys,
  moved: string[],
): Promise<{ doubted: Set<string>; news: News }> {
  resumeFrom(surveys);
  const doubted: Question[] = [];
  const uris = moved.map(uriOfPath);
  for (const key of surveys.keys()) {
    const [manifest, roots] = JSON.parse(key) as [string, Roots];
    const reader = KINDS.find(({ language }) => language.project.manifest === manifest)?.language.project;
    if (!reader || !uris.some((uri) => uri.startsWith(roots.boundary))) continue;
    const project = resumed(projects.at(roots, reader));
    const before = project.finishedSurvey();
    for (const path of uris.flatMap((uri) => project.pathOf(uri) ?? [])) {
      project.changed(path, kindOfFile(path) !== undefined);
      doubted.push(["text", path]);
    }
    if (before) doubted.push(...differences(before, await settle(project, () => project.survey())));
  }
  return { doubted: new Set(doubted.map(keyOfQuestion)), news: takeNews() };
}

function differences(before: Survey, after: Survey): Question[] {
  if (before === after) return [];
  const keys = new Set([...before.definers().keys(), ...after.definers().keys()]);
  const questions = [...keys]
    .filter((key) => before.definers().get(key)?.join("\n") !== after.definers().get(key)?.join("\n"))
    .map((key): Question => ["definers", key]);
  return before.substance() === after.substance() ? questions : [...questions, ["catalogue"]];
}

/** For a text that stands in for the file on disk: standard input, or a file with its fixes. */
export function setDraft(uri: string, text: string): void {
  if (drafts.get(readablePath(uri))?.() === text) return;
  drafts.set(readablePath(uri), () => text);
  projects.changed(uri, true);
}

export function takeNews(): News {
  const surveys: Surveys = new Map();
  for (const [project, known] of met) {
    const survey = project.finishedSurvey();
    if (survey === known) continue;
    surveys.set(keyOfProject(project), Buffer.from(survey ? JSON.stringify(survey.summaries) : ""));
    met.set(project, survey);
  }
  return { touches: touches.splice(0), surveys };
}

export function basisOf(questions: Question[], project: Project | undefined): Basis {
  // A finished result that shows a column's place rests on that file's text, so the catalogue's offsets add nothing.
  const spelled = (question: Question, asked: Project): string =>
    question[0] === "catalogue" ? asked.survey().substance() : answerTo(question, asked);
  const answers = project ? questions.map((question) => digestOf(spelled(question, project))) : [];
  return { questions, digest: digest(JSON.stringify([project?.roots, answers])) };
}
