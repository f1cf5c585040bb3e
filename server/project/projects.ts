import { memoized } from "../../shared/once";
import type { Syntax, WasmLoader } from "../syntax/parser";
import type { Disk } from "./disk";
import { ALONE, type FactsOf } from "./facts";
import { Modules } from "./modules";
import { nameMatcher, type Names } from "./names";
import { asFolder, parentOf, readablePath } from "./paths";
import { Project, type SurveyWatcher } from "./project";
import type { ProjectReader } from "./reader";
import { type Roots, rootsOf } from "./roots";
import { ProjectView } from "./view";

interface Means {
  disk: Disk;
  loadWasm: WasmLoader;
  syntaxOf(path: string): Syntax | undefined;
  /** The editor's folder that holds a folder. */
  workspaceOf?(folder: string): string | undefined;
  onSurvey?: SurveyWatcher;
}

/** All the projects that one process has met. */
export class Projects {
  readonly #byRoots = new Map<string, Project>();
  #rootsOf = this.#rootFinder();

  constructor(private readonly means: Means) {}

  /** `undefined` for a file that is in none. */
  async around(uri: string, reader: ProjectReader): Promise<Project | undefined> {
    // With a query or a fragment, it is a copy from version control or a notebook's cell.
    const folder = /[?#]/.test(uri) ? undefined : parentOf(uri);
    const roots = folder === undefined ? undefined : await this.#rootsOf(reader)(folder);
    return roots && this.at(roots, reader);
  }

  at(roots: Roots, reader: ProjectReader): Project {
    const { disk, loadWasm, syntaxOf, onSurvey } = this.means;
    const key = keyOfProject({ roots, reader });
    const project =
      this.#byRoots.get(key) ?? new Project(roots, reader, disk, new Modules(loadWasm, syntaxOf), onSurvey);
    this.#byRoots.set(key, project);
    return project;
  }

  /** `isInPlace`: only its text has changed, and it is neither new nor gone. */
  changed(uri: string, isInPlace: boolean): void {
    if (!isInPlace || uri.endsWith(".json")) this.#rootsOf = this.#rootFinder();
    for (const project of this.#byRoots.values()) {
      const path = project.pathOf(uri);
      if (path !== undefined) project.changed(path, isInPlace);
    }
  }

  /** A watcher may report a folder and none of the files in it, and does not say whether a URI is a folder's. */
  changedOnDisk(uri: string, isInPlace: boolean): void {
    this.changed(uri, isInPlace);
    const folder = asFolder(uri);
    for (const project of this.#byRoots.values()) {
      const holdsProject = readablePath(project.roots.boundary).startsWith(readablePath(folder));
      const path = holdsProject ? "" : project.pathOf(folder);
      if (path === undefined || !project.hasEntered(path)) continue;
      project.folderChanged(path);
      this.#rootsOf = this.#rootFinder();
    }
  }

  /** Each will be read afresh when it is next needed. */
  forget(): void {
    for (const project of this.#byRoots.values()) project.modules.trim(0);
    this.#byRoots.clear();
    this.#rootsOf = this.#rootFinder();
  }

  #rootFinder(): (reader: ProjectReader) => (folder: string) => Promise<Roots | undefined> {
    const disk = {
      has: memoized((uri: string) => this.means.disk.has(uri)),
      read: memoized((uri: string) => this.means.disk.read(uri)),
    };
    return memoized((reader) =>
      memoized((folder) => rootsOf(folder, reader, disk, this.means.workspaceOf?.(folder))),
    );
  }
}

export function keyOfProject({ reader, roots }: Pick<Project, "reader" | "roots">): string {
  return JSON.stringify([reader.manifest, roots]);
}

export function factsAt(uri: string, project: Project | undefined, names: Names | undefined): FactsOf {
  const [told, path] = [memoized(nameMatcher(names)), project?.pathOf(uri)];
  return (file) =>
    project && path !== undefined ? new ProjectView(project, path, file, told) : { ...ALONE, told };
}
