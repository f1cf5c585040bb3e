import { LIMITS } from "../../shared/limits";
import { memoized, once } from "../../shared/once";
import type { FolderEntry } from "../../shared/protocol";
import type { Versions } from "../../shared/runtime/runtime";
import type { Disk, Soon } from "./disk";
import { readablePath, uriOf } from "./paths";
import type { Modules } from "./modules";
import type { Files, ProjectReader } from "./reader";
import type { Roots } from "./roots";
import type { SourceFile } from "../syntax/sourceFile";
import { Reexports } from "./reexports";
import {
  declaredIn,
  definersIn,
  isSurveyed,
  namesIn,
  needsParse,
  Survey,
  type Surveyed,
  TOO_MANY_FILES,
} from "./survey";
import { SurveyParser } from "./surveyParser";
import { treeAt, walk } from "./walk";

/** How long a survey may hold up other requests. */
const TURN_MILLISECONDS = 8;
/** So that a slow file system is not asked one file at a time. */
const READ_AT_ONCE = 16;

/** It is told of each survey as that begins, and can ask how many files have been read and are left. */
export type SurveyWatcher = (ended: Promise<void>, counts: () => { read: number; left: number }) => void;

/**
 * The files of one application in one language. It answers at once, from what it has. What must first be fetched
 * is missing for now and is added to `pending`, and whoever asked waits for that and asks again.
 */
export class Project implements Files {
  readonly pending = new Set<Promise<unknown>>();
  /** It grows with every change. */
  revision = 0;
  /** The application's path from the boundary. */
  readonly folder: string;
  readonly reexports = new Reexports(this);
  readonly #texts = new Map<string, Soon<string | undefined>>();
  readonly #listings = new Map<string, Soon<FolderEntry[]>>();
  readonly #resolved = new Map<string, string | undefined>();
  #resolve: ReturnType<NonNullable<ProjectReader["resolverFor"]>> | undefined;
  #summaries = new Map<string, Surveyed>();
  /** The files whose tables rest on others, with those. */
  readonly #reads = new Map<string, string[]>();
  /** Files whose summaries are out of date. */
  readonly #stale = new Set<string>();
  /** Files whose summaries are being made, from texts that may have changed since. */
  readonly #beingRead = new Set<string>();
  /** Every folder that has been listed, by its path with a last slash. */
  readonly #folders = new Set<string>();
  readonly #uriOfFolder = memoized((path: string) => this.uriOf(path));
  #isWalked = false;
  #surveying: Promise<void> | undefined;
  #survey: Survey;

  constructor(
    readonly roots: Roots,
    readonly reader: ProjectReader,
    private readonly disk: Disk,
    readonly modules: Modules,
    private readonly onSurvey?: SurveyWatcher,
  ) {
    this.folder = readablePath(roots.application.slice(roots.boundary.length));
    this.#survey = new Survey(new Map(), reader.data);
  }

  /** `undefined` for a URI outside the boundary. */
  pathOf(uri: string): string | undefined {
    const [readable, boundary] = [readablePath(uri), readablePath(this.roots.boundary)];
    return readable.startsWith(boundary) ? readable.slice(boundary.length) : undefined;
  }

  uriOf(path: string): string {
    return uriOf(this.roots.boundary, path);
  }

  /** `isInPlace`: only its text has changed, and it is neither new nor gone. */
  changed(path: string, isInPlace: boolean): void {
    this.revision++;
    this.#texts.delete(path);
    this.reexports.forget(path);
    if (!isInPlace || path.endsWith(".gitignore")) this.#forgetListings();
    // A file that a survey is reading for the first time has no summary yet.
    if (this.#summaries.has(path) || (this.#surveying && isSurveyed(path, this.reader)))
      this.#stale.add(path);
    const mayMoveImports = !isInPlace || path.endsWith(".json");
    if (mayMoveImports) this.#forgetResolutions();
    for (const [reader, reads] of this.#reads)
      if (mayMoveImports || reads.some((read) => path.startsWith(read))) this.#stale.add(reader);
  }

  /** Whether anything under a folder may have been read. Its path ends in a slash, or is empty for the boundary. */
  hasEntered(folder: string): boolean {
    return this.#folders.has(folder) || this.folder.startsWith(folder);
  }

  /** Anything under it may have changed. */
  folderChanged(folder: string): void {
    const known = [...this.#texts.keys(), ...this.#summaries.keys(), ...this.#beingRead];
    // The empty path holds a notice, and is no file.
    for (const path of known) if (path !== "" && path.startsWith(folder)) this.changed(path, true);
    for (const reader of this.#reads.keys()) this.#stale.add(reader);
    this.revision++;
    this.#forgetListings();
    this.#forgetResolutions();
  }

  read(path: string): string | undefined {
    return this.#texts.has(path) || this.kindOf(path) === "file"
      ? this.#atOnce(this.#texts, path, () => this.disk.read(this.uriOf(path)))
      : undefined;
  }

  parse(path: string): SourceFile | undefined {
    const text = this.read(path);
    return text === undefined
      ? undefined
      : this.wanting<SourceFile | undefined>(this.modules.parse(path, text));
  }

  kindOf(path: string): "file" | "folder" | undefined {
    if (path === "") return "folder";
    const slash = path.lastIndexOf("/");
    // Going down from the root, a link or a `..` on the way is never followed.
    if (slash >= 0 && this.kindOf(path.slice(0, slash)) !== "folder") return undefined;
    const uri = this.#uriOfFolder(path.slice(0, slash + 1));
    const entry = this.#list(uri)?.find(({ name }) => name === path.slice(slash + 1));
    return entry && (entry.isFolder ? "folder" : "file");
  }

  definersOf(key: string): string[] {
    return this.survey().definers().get(key) ?? [];
  }

  resolve(specifier: string, folder: string): string | undefined {
    const key = `${folder}\n${specifier}`;
    if (!this.#resolved.has(key))
      this.#resolved.set(key, (this.#resolve ??= this.reader.resolverFor?.(this))?.(specifier, folder));
    const path = this.#resolved.get(key);
    if (this.pending.size > 0) this.#forgetResolutions();
    return path;
  }

  versions(): Versions | undefined {
    return this.reader.versionsIn?.((name) => this.read(this.folder + name) ?? this.read(name));
  }

  survey(): Survey {
    if (!this.finishedSurvey()) {
      if (!this.#surveying) {
        this.#surveying = this.#renewSurvey().finally(() => (this.#surveying = undefined));
        this.onSurvey?.(this.#surveying, () => ({
          read: this.#summaries.size,
          left: this.#stale.size + this.#beingRead.size,
        }));
      }
      this.#await(this.#surveying);
    }
    return this.#survey;
  }

  get isSurveying(): boolean {
    return this.#surveying !== undefined;
  }

  /** `undefined` where none has been made, or it is out of date. */
  finishedSurvey(): Survey | undefined {
    return this.#isWalked && this.#stale.size === 0 && !this.#surveying ? this.#survey : undefined;
  }

  /** Takes an earlier survey for its own. Whatever has happened since must be told to `changed`. */
  resume(summaries: Survey["summaries"]): void {
    this.#summaries = new Map(summaries);
    for (const [path, { reads }] of summaries) if (reads) this.#reads.set(path, reads);
    this.#survey = new Survey(this.#summaries, this.reader.data);
    this.#isWalked = true;
  }

  /** Starts to take in the changes since the last survey, if there was one. */
  catchUp(): void {
    if (this.#summaries.size > 0) this.survey();
  }

  /** Takes the answer where it comes at once. */
  wanting<Answer>(answer: Answer | Promise<unknown>): Answer | undefined {
    if (!(answer instanceof Promise)) return answer;
    this.#await(answer);
    return undefined;
  }

  #await(promise: Promise<unknown>): void {
    if (this.pending.has(promise)) return;
    this.pending.add(promise);
    const done = (): void => void this.pending.delete(promise);
    promise.then(done, done);
  }

  #atOnce<Answer>(
    known: Map<string, Soon<Answer>>,
    key: string,
    fetch: () => Soon<Answer>,
  ): Answer | undefined {
    if (!known.has(key)) {
      const answer = fetch();
      known.set(key, answer);
      // A change meanwhile has made the answer worthless.
      if (answer instanceof Promise)
        void answer.then((fetched) => known.get(key) === answer && known.set(key, fetched));
    }
    return this.wanting<Answer | undefined>(known.get(key));
  }

  #list(uri: string): FolderEntry[] | undefined {
    return this.#atOnce(this.#listings, uri, () => {
      this.#folders.add(this.pathOf(uri) ?? "");
      return this.disk.list(uri);
    });
  }

  #forgetListings(): void {
    this.#listings.clear();
    this.#isWalked = false;
  }

  #forgetResolutions(): void {
    this.#resolved.clear();
    this.reexports.forget();
    this.#resolve = undefined;
  }

  async #renewSurvey(): Promise<void> {
    let turnEnd = performance.now() + TURN_MILLISECONDS;
    const giveWay = async (): Promise<void> => {
      if (performance.now() < turnEnd) return;
      await new Promise((resolve) => setTimeout(resolve));
      turnEnd = performance.now() + TURN_MILLISECONDS;
    };
    let isChanged = !this.#isWalked;
    if (!this.#isWalked) await this.#walk(giveWay);
    const keep = (path: string, summary: Surveyed): void => {
      isChanged ||= JSON.stringify(summary) !== JSON.stringify(this.#summaries.get(path));
      this.#beingRead.delete(path);
      this.#summaries.set(path, summary);
      if (summary.reads) this.#reads.set(path, summary.reads);
      else this.#reads.delete(path);
    };
    const { reader } = this;
    const toParse = new Map<string, string>();
    const summarise = async (): Promise<void> => {
      for (const path of this.#stale) {
        this.#stale.delete(path);
        this.#beingRead.add(path);
        const text = (await this.disk.read(this.uriOf(path))) ?? "";
        toParse.delete(path);
        if (!reader.surveys(path)) keep(path, namesIn(path, text, reader));
        else if (needsParse(path, text, reader)) toParse.set(path, text);
        else keep(path, { ...declaredIn(path, text, reader, undefined), ...namesIn(path, text, reader) });
        await giveWay();
      }
    };
    await Promise.all(Array.from({ length: READ_AT_ONCE }, summarise));
    // These come last, as an import may lead into any package whose manifest has been read by now.
    // A change meanwhile may have moved any import, so each revision has a parser of its own.
    const parserAt = memoized<number, SurveyParser>(() => this.#surveyParser());
    for (const [path, text] of toParse) {
      keep(path, {
        ...(await parserAt(this.revision).declaredIn(path, text)),
        ...namesIn(path, text, reader),
      });
      await giveWay();
    }
    if (!isChanged) return;
    this.#survey = new Survey(this.#summaries, reader.data);
    this.#forgetResolutions();
  }

  #surveyParser(): SurveyParser {
    const definers = once(() => definersIn(this.#summaries));
    return new SurveyParser({
      reader: this.reader,
      modules: this.modules,
      read: (path) => this.read(path),
      kindOf: (path) => this.kindOf(path),
      parse: (path) => this.parse(path),
      definersOf: (key) => definers().get(key) ?? [],
      missing: () => new Set([...this.pending].filter((promise) => promise !== this.#surveying)),
    });
  }

  async #walk(giveWay: () => Promise<void>): Promise<void> {
    this.#isWalked = true;
    const found = new Set<string>();
    const list = async (uri: string): Promise<FolderEntry[]> => {
      await giveWay();
      this.#list(uri);
      return (await this.#listings.get(uri)) ?? [];
    };
    let seen = 0;
    const tree = treeAt(this.uriOf(this.folder), { list, read: (uri) => this.disk.read(uri) });
    for await (const { folder, files, ignored } of walk(tree)) {
      const pathOf = ({ name }: FolderEntry): string => this.folder + folder + name;
      const schemas = ignored.filter((entry) => !entry.isFolder && this.reader.isSchema(pathOf(entry)));
      for (const path of [...files, ...schemas].map(pathOf))
        if (++seen <= LIMITS.projectFiles && isSurveyed(path, this.reader)) found.add(path);
      if (seen > LIMITS.projectFiles) break;
    }
    for (const path of this.#summaries.keys())
      if (!found.has(path))
        for (const known of [this.#summaries, this.#stale, this.#reads]) known.delete(path);
    for (const path of found) if (!this.#summaries.has(path)) this.#stale.add(path);
    const notice = { path: this.folder + this.reader.manifest, offset: 0, message: TOO_MANY_FILES };
    if (seen > LIMITS.projectFiles) this.#summaries.set("", { notice });
  }
}

/** Repeats an attempt until nothing that it asked the project for was missing. */
export async function settle<Answer>(project: Project | undefined, attempt: () => Answer): Promise<Answer> {
  project?.catchUp();
  for (;;) {
    while (project?.pending.size) await Promise.allSettled(project.pending);
    project?.modules.trim();
    const answer = attempt();
    if (!project?.pending.size) return answer;
  }
}
