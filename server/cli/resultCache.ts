import type { Stats } from "node:fs";
import { sep } from "node:path";
import { languageOfFile } from "../../shared/languages/fileNames";
import type { Standard } from "../analysis/check";
import { digest } from "../node/digest";
import { orNothing } from "../node/errors";
import { keyOfQuestion, type Question } from "../project/question";
import { CacheFile } from "./cacheFile";
import type { Checker, FileResult, FileTask } from "./checkFile";
import type { Cache } from "./checkRun";
import type { News, Surveys } from "./diskProjects";
import { loadEngine } from "./loadEngine";
import { areAlike, stampOf, touch, type Touch } from "./stamps";

const MOST_ENTRIES = 50_000;

/** The first line of the file. Each project's survey has a line of its own, which only the engine reads. */
interface Store {
  /** By the digest of a file's bytes, path and standard. */
  results: [key: string, result: Omit<Stored, "basis">, digest?: string, questions?: number[]][];
  /** Many files ask the same, so a result has only their places here. */
  questions: Question[];
  files: [path: string, seen: Sighting][];
  /** All that the surveys and the firm results' projects were read from. */
  ground: Touch[];
  projects: string[];
}

interface Stored extends Pick<FileResult, "problems" | "basis"> {
  /** It holds while the ground does. Otherwise its basis must be checked. */
  isFirm: boolean;
}

interface Sighting {
  stamp: string;
  key: string;
}

const EMPTY: Store = { results: [], questions: [], files: [], ground: [], projects: [] };

/** `undefined` where there is no place for one. */
export async function openCache(): Promise<ResultCache | undefined> {
  const cache = orNothing(() => new ResultCache(new CacheFile()));
  await cache?.catchUp();
  return cache;
}

/** The problems of files checked before from this folder, by their bytes, paths and standards. */
export class ResultCache implements Cache {
  readonly surveys: Surveys;
  readonly #results: Map<string, Stored>;
  readonly #files: Map<string, Sighting>;
  readonly #ground: Touch[] = [];
  /** The paths that are not as they were. */
  readonly #moved: string[] = [];
  readonly #used = new Set<string>();
  /** The surveys that this run has made. */
  readonly #surveyed: Surveys = new Map();
  /** Its threads have seen one project in two states. */
  #isTorn = false;
  #changed = false;

  constructor(private readonly file: CacheFile) {
    const [first, ...surveys] = file.read();
    const { results, questions, files, ground, projects } = first
      ? (JSON.parse(first.toString()) as Store)
      : EMPTY;
    this.#results = new Map();
    for (const [key, { problems, isFirm }, digest, asked = []] of results) {
      const basis =
        digest === undefined
          ? undefined
          : { digest, questions: asked.map((place) => questions[place] as Question) };
      this.#results.set(key, { problems, isFirm, basis });
    }
    this.#files = new Map(files);
    this.surveys = new Map(projects.map((key, index) => [key, surveys[index] ?? Buffer.of()]));
    for (const then of ground) {
      const now = touch(then[0], then[1], then);
      if (areAlike(then, now)) this.#ground.push(now);
      else this.#moved.push(then[0]);
    }
  }

  /** Takes in what has changed on disk since the last run. */
  async catchUp(): Promise<void> {
    if (this.#moved.length === 0) return;
    this.#changed = true;
    const { doubted, news } = await loadEngine().catchUp(this.surveys, this.#moved);
    this.#take(news);
    // A manifest or a folder's names can change where any import leads, and which project a file is in.
    const isOnlyCode = this.#moved.every((path) => languageOfFile(path) !== undefined);
    for (const result of this.#results.values())
      result.isFirm &&=
        isOnlyCode &&
        !result.basis?.questions.some((each) => each[0] === "exporter" || doubted.has(keyOfQuestion(each)));
  }

  /** `undefined` for a file that has only just changed. */
  stampOf(stats: Stats, named: boolean, standard: Standard): string | undefined {
    const stamp = stampOf(stats);
    return stamp === null ? undefined : `${stamp} ${named} ${JSON.stringify(standard)}`;
  }

  /** The result for a file that need not even be read. */
  recall(path: string, stamp: string | undefined): FileResult | undefined {
    const seen = this.#files.get(path);
    return seen && seen.stamp === stamp ? this.#resultAt(seen.key) : undefined;
  }

  /** Asks `checker` only about bytes that it has not seen. */
  async check(task: FileTask, stamp: string | undefined, checker: Checker): Promise<FileResult> {
    const key = keyOf(task);
    const firm = this.#resultAt(key);
    const result = firm ?? (await checker({ ...task, earlier: this.#results.get(key) }));
    if (result.news) this.#take(result.news);
    // A failure may not recur.
    if (result.failures.length > 0) return result;
    this.#changed ||= stamp !== undefined || !firm;
    this.#results.set(key, { problems: result.problems, basis: result.basis, isFirm: true });
    this.#used.add(key);
    if (stamp !== undefined) this.#files.set(task.path, { stamp, key });
    return result;
  }

  #resultAt(key: string): FileResult | undefined {
    const stored = this.#results.get(key);
    if (!stored?.isFirm) return undefined;
    this.#used.add(key);
    return { problems: stored.problems, basis: stored.basis, failures: [] };
  }

  #take({ touches, surveys }: News): void {
    // The cache may lie inside the project, and each save changes its folder.
    for (const each of touches) if (each[0] !== this.file.folder + sep) this.#ground.push(each);
    for (const [key, survey] of surveys) {
      const other = this.#surveyed.get(key);
      if (survey.length > 0) {
        this.#isTorn ||= other !== undefined && Buffer.compare(other, survey) !== 0;
        this.#surveyed.set(key, survey);
      }
      if (survey.length > 0 || !this.surveys.has(key)) this.surveys.set(key, survey);
    }
  }

  save(): void {
    if (!this.#changed || this.#isTorn) return;
    const used = this.#used;
    const usedFirst = <Entry>(all: Iterable<Entry>, keyIn: (entry: Entry) => string): Entry[] =>
      [...all]
        .sort((a, b) => Number(used.has(keyIn(b))) - Number(used.has(keyIn(a))))
        .slice(0, Math.max(MOST_ENTRIES, used.size));
    const questions: Question[] = [];
    const places = new Map<string, number>();
    const placeOf = (question: Question): number => {
      const key = keyOfQuestion(question);
      const place = places.get(key) ?? questions.push(question) - 1;
      places.set(key, place);
      return place;
    };
    const store: Store = {
      results: usedFirst(this.#results, ([key]) => key).map(([key, { basis, ...result }]) =>
        basis ? [key, result, basis.digest, basis.questions.map(placeOf)] : [key, result],
      ),
      questions,
      files: usedFirst(this.#files, ([, { key }]) => key),
      ground: eachOnce(this.#ground),
      projects: [...this.surveys.keys()],
    };
    this.file.write([Buffer.from(JSON.stringify(store)), ...this.surveys.values()]);
  }
}

function keyOf({ bytes, path, standard }: FileTask): string {
  return digest(JSON.stringify([path, standard]), bytes);
}

/** A path that was seen in two states will match neither. */
function eachOnce(touches: Touch[]): Touch[] {
  const [probed, read] = [new Map<string, Touch>(), new Map<string, Touch>()];
  for (const each of touches) {
    const [path, isProbe] = each;
    const seen = isProbe ? probed : read;
    const earlier = seen.get(path);
    seen.set(path, earlier && !areAlike(earlier, each) ? [path, isProbe, null] : each);
  }
  return [...probed.values(), ...read.values()];
}
