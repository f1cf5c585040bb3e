import type { Diagnostic } from "vscode-languageserver";
import type { CheckProgress, CheckSummary, CheckWorkspaceResult } from "../../shared/protocol";
import type { Settings } from "../../shared/settings";
import type { Basis } from "../project/basis";
import { asFolder, parentOf } from "../project/paths";
import { countFindings } from "./convert";
import type { DocumentDiagnostics } from "./diagnostics";
import type { Publisher } from "./publisher";
import type { ShownDocuments } from "./shownDocuments";
import { checkSource, type Source } from "./sourceFiles";
import { SourceSearch } from "./sourceSearch";
import type { Workspace } from "./workspace";

export interface ListingMeans {
  workspace: Workspace;
  shown: ShownDocuments;
  publisher: Publisher;
  diagnostics: DocumentDiagnostics;
}

interface ListedFile extends Source {
  /** How many findings it had when it was last checked. */
  count: number;
  /** What they rest on, besides its text. It is dropped when the text changes. */
  checked?: { standard: string; basis?: Basis | undefined } | undefined;
}

/** The first pass over the files, for which a user waits. */
interface FirstPass {
  /** `undefined` until the files have been found. */
  unreached?: Set<ListedFile>;
  onProgress(progress: CheckProgress): void;
  resolve(result: CheckWorkspaceResult): void;
  reject(error: unknown): void;
}

/** How long it may go from one file to the next before other requests get their turn. */
const SLICE_MILLISECONDS = 8;

/**
 * The files that one Check Workspace or Audit Workspace covers. After any change it looks at each again, and checks
 * those whose text, standard or basis is another now. A file that is shown is left to its document.
 */
export class Listing {
  /** By their keys. */
  readonly #files = new Map<string, ListedFile>();
  /** The keys of the files that a cancelled first pass did not reach. They stay out. */
  readonly #skipped = new Set<string>();
  /** The keys of the files and folders that have changed since the last `renew`, each with a last slash. */
  readonly #changed = new Set<string>();
  readonly #urgent = new Set<ListedFile>();
  readonly #waiting = new Set<ListedFile>();
  readonly #settingsByFolder = new Map<string | undefined, Promise<Settings>>();
  readonly #search: SourceSearch;
  #firstPass: FirstPass | undefined;
  #searchTimer: ReturnType<typeof setTimeout> | undefined;
  #sliceEnd = 0;
  #isWorking = false;
  #isEnded = false;

  /** It ends the `earlier` listing, whose entries stay until this one replaces them. */
  constructor(
    private readonly means: ListingMeans,
    readonly isAudit: boolean,
    earlier?: Listing,
  ) {
    this.#search = new SourceSearch(means.workspace);
    if (!earlier) return;
    earlier.end();
    for (const [key, file] of earlier.#files) this.#files.set(key, { ...file, checked: undefined });
  }

  /** Settles when each file has been checked once. */
  start(onProgress: FirstPass["onProgress"]): Promise<CheckWorkspaceResult> {
    return new Promise((resolve, reject) => {
      this.#firstPass = { onProgress, resolve, reject };
      void this.#work();
    });
  }

  /** Cuts the first pass short, and keeps the files that it has reached. */
  stop(): void {
    if (!this.#firstPass) return;
    for (const file of this.#firstPass.unreached ?? this.#files.values()) {
      this.#skipped.add(this.#keyOf(file.uri));
      this.#drop(file);
    }
    this.means.diagnostics.renewAll();
    this.#finishFirstPass({ ...this.#totals(), wasStopped: true });
  }

  /** Stops all work, and leaves what it has published. */
  end(): void {
    this.#isEnded = true;
    clearTimeout(this.#searchTimer);
    this.#finishFirstPass(null);
  }

  clear(): void {
    this.end();
    for (const file of this.#files.values()) this.#drop(file);
  }

  covers(uri: string): boolean {
    return this.#files.has(this.#keyOf(uri));
  }

  /** It takes effect at the next `renew`. */
  textChanged(uri: string): void {
    this.#changed.add(asFolder(this.#keyOf(uri)));
  }

  /** The same for a file or a whole folder, which may also be new or gone. */
  changedOnDisk(uri: string, isInPlace: boolean): void {
    this.textChanged(uri);
    this.#search.changedOnDisk(uri, isInPlace);
  }

  settingsChanged(): void {
    this.#settingsByFolder.clear();
    this.renew();
  }

  foldersChanged(): void {
    this.#search.isOutdated = true;
    this.settingsChanged();
  }

  async pollUnwatched(): Promise<void> {
    await this.#search.pollUnwatched();
    void this.#work();
  }

  /** Takes a file over from its document. */
  takeOver(uri: string): void {
    const file = this.#files.get(this.#keyOf(uri));
    if (file) this.#expire(file);
    void this.#work();
  }

  /** Looks at every file again. Those with entries go first, since a stale entry is what a user sees. */
  renew(): void {
    for (const [key, file] of this.#files) {
      if (this.#hasChanged(key)) this.#expire(file);
      else if (file.count > 0) this.#waiting.add(file);
    }
    this.#changed.clear();
    for (const file of this.#files.values()) this.#waiting.add(file);
    void this.#work();
  }

  #hasChanged(key: string): boolean {
    for (let path: string | undefined = asFolder(key); path !== undefined; path = parentOf(path))
      if (this.#changed.has(path)) return true;
    return false;
  }

  #expire(file: ListedFile): void {
    file.checked = undefined;
    this.#urgent.add(file);
  }

  #drop(file: ListedFile): void {
    this.#files.delete(this.#keyOf(file.uri));
    for (const files of [this.#urgent, this.#waiting, this.#firstPass?.unreached]) files?.delete(file);
    if (this.means.shown.documentOf(file.uri) === undefined) this.means.publisher.withdraw(file.uri);
  }

  async #work(): Promise<void> {
    if (this.#isWorking) return;
    this.#isWorking = true;
    while (!this.#isEnded) {
      const [file] = this.#urgent.size > 0 ? this.#urgent : this.#waiting;
      if (this.#search.isOutdated && this.#search.restLeft === 0) await this.#findFiles();
      else if (file) await this.#visit(file);
      else break;
      this.#reportProgress();
    }
    this.#isWorking = false;
    clearTimeout(this.#searchTimer);
    if (this.#search.isOutdated && !this.#isEnded)
      this.#searchTimer = setTimeout(() => this.#work(), this.#search.restLeft);
  }

  readonly #pause = async (): Promise<void> => {
    if (performance.now() > this.#sliceEnd) {
      await this.means.workspace.giveWay();
      this.#sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    if (this.#isEnded) throw new Error("The listing has ended.");
  };

  async #findFiles(): Promise<void> {
    const found = await this.#search.run(this.#pause).catch((error: unknown) => {
      this.#firstPass?.reject(error);
      this.#logError(error);
    });
    if (!found || this.#isEnded) return;
    const { shown, diagnostics } = this.means;
    const moved = [...this.#files]
      .filter(([key, { uri }]) => found.get(key)?.uri !== uri)
      .map(([, file]) => file);
    for (const file of moved) this.#drop(file);
    const added: ListedFile[] = [];
    for (const [key, source] of found) {
      const known = this.#files.get(key);
      if (known) known.policy = source.policy;
      else if (!this.#skipped.has(key)) added.push({ ...source, count: 0 });
    }
    for (const file of added) this.#files.set(this.#keyOf(file.uri), file);
    const isShown = ({ uri }: Source): boolean => shown.documentOf(uri) !== undefined;
    if (this.isAudit && [...moved, ...added].some(isShown)) diagnostics.renewAll();
    const isFirst = this.#firstPass && !this.#firstPass.unreached;
    for (const file of isFirst ? [...this.#files.values()].filter(isShown) : added) this.#urgent.add(file);
    if (this.#firstPass) this.#firstPass.unreached ??= new Set(this.#files.values());
    for (const file of added) this.#firstPass?.unreached?.add(file);
    this.renew();
  }

  async #visit(file: ListedFile): Promise<void> {
    this.#urgent.delete(file);
    this.#waiting.delete(file);
    try {
      await this.#pause();
      const document = this.means.shown.documentOf(file.uri);
      if (document === undefined) await this.#checkIfOutdated(file);
      else if (this.#firstPass?.unreached?.has(file))
        file.count = countFindings(await this.means.diagnostics.report(document));
    } catch (error) {
      this.#logError(error);
      this.#publish(file, []);
    }
    this.#firstPass?.unreached?.delete(file);
  }

  async #checkIfOutdated(file: ListedFile): Promise<void> {
    const { workspace } = this.means;
    const options = workspace.optionsFor(
      file.uri,
      await this.#settingsFor(file.uri),
      file.policy,
      this.isAudit,
    );
    const standard = JSON.stringify([options.levels, options.audit, options.names, file.policy.baseline]);
    if (
      file.checked?.standard === standard &&
      (await file.checked.basis?.holdsFor(file.uri, workspace.projects)) !== false
    )
      return;
    // Set first, so that a change during the check still drops it.
    const checked: ListedFile["checked"] = (file.checked = { standard });
    const { diagnostics, basis } = await checkSource(workspace, file, options, this.#pause);
    checked.basis = basis;
    this.#publish(file, diagnostics);
  }

  #publish(file: ListedFile, diagnostics: Diagnostic[]): void {
    const { shown, publisher } = this.means;
    const { uri } = file;
    file.count = countFindings(diagnostics);
    if (this.#isEnded || this.#files.get(this.#keyOf(uri)) !== file || shown.documentOf(uri) !== undefined)
      return;
    if (diagnostics.length > 0) publisher.publish({ uri, diagnostics });
    else publisher.withdraw(uri);
  }

  /** Settings differ only by workspace folder, so the client is asked once for each. */
  #settingsFor(uri: string): Promise<Settings> {
    const { workspace } = this.means;
    const folder = workspace.folders
      .filter((each) => uri.startsWith(each))
      .sort()
      .at(-1);
    const settings = this.#settingsByFolder.get(folder) ?? workspace.settingsFor(uri);
    this.#settingsByFolder.set(folder, settings);
    return settings;
  }

  #reportProgress(): void {
    const left = this.#firstPass?.unreached?.size;
    if (left === 0) this.#finishFirstPass({ ...this.#totals(), wasStopped: false });
    else if (left) this.#firstPass?.onProgress({ checked: this.#files.size - left, total: this.#files.size });
  }

  #finishFirstPass(result: CheckWorkspaceResult): void {
    this.#firstPass?.resolve(result);
    this.#firstPass = undefined;
  }

  #totals(): Omit<CheckSummary, "wasStopped"> {
    const files = [...this.#files.values()];
    return { files: files.length, findings: files.reduce((sum, { count }) => sum + count, 0) };
  }

  #keyOf(uri: string): string {
    return this.means.workspace.keyOf(uri);
  }

  #logError(error: unknown): void {
    if (!this.#isEnded) this.means.workspace.logError(error);
  }
}
