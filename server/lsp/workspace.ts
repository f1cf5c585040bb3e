import { type Connection, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../../shared/settings";
import { Analyser, type Analysis } from "../analysis/analysis";
import { type CheckOptions, checkUntil, type Finding } from "../analysis/check";
import { CheckCache } from "../analysis/checkCache";
import type { DocumentKind } from "../analysis/language";
import { SteadyFindings } from "../analysis/steadyFindings";
import { kindOfDocument, kindOfFile } from "../languages";
import { acceptedAmong } from "../baseline/accepting";
import type { BaselineMemory } from "../baseline/finder";
import type { Entry } from "../baseline/format";
import { NO_POLICY, type Policy, type TextReader } from "../config/finder";
import { type Disk, NO_DISK, withDrafts } from "../project/disk";
import type { FactsOf } from "../project/facts";
import { readablePath } from "../project/paths";
import { type Project, settle } from "../project/project";
import { factsAt, Projects } from "../project/projects";
import type { Search } from "../sources";
import { LimitError, type WasmLoader } from "../syntax/parser";
import { showIndexing } from "./indexing";
import { type ClientFeatures, featuresOf } from "./clientFeatures";
import { type FilePolicy, PolicyFinder } from "./policies";

/** What the server needs from where it runs. */
export interface Host {
  loadWasm: WasmLoader;
  /** Without it, no `.floatlens.json` is read. */
  readText?: TextReader;
  /** Without it, no project is read. */
  disk?: Disk;
  /** Searches a folder as the command line does. `undefined` for one that is not on the host's own disk. */
  search?(folder: string, pause: () => Promise<void>): Promise<Search> | undefined;
  /** A file's URI in the letter case that the disk has. */
  spell?(uri: string): string;
  /** Whether two names that differ only in letter case are one file. */
  ignoresCase?: boolean;
  /** Writes a temporary file, and gives its URI. */
  saveScript?(fileName: string, text: string): string;
}

/** A document as it is right now. It must not be kept across an `await`. */
export interface Snapshot {
  document: TextDocument;
  kind: DocumentKind;
  analysis: Analysis;
  project: Project | undefined;
  settings: Settings;
  policy: FilePolicy;
  options(): CheckOptions;
  findings(): Finding[];
  /** Those of the findings that are in the baseline. */
  accepted(): Map<Finding, Entry>;
  /** Works on the findings for one turn, and says whether they are ready. */
  advance(): boolean;
}

interface OpenDocument {
  analyser: Promise<Analyser>;
  cache: CheckCache;
  steady: SteadyFindings;
  settings?: Promise<Settings> | undefined;
  policy?: FilePolicy;
  surroundings?: { project: Project | undefined; policy: Policy; factsOf: FactsOf };
  reported?: Pick<Snapshot, "analysis" | "project">;
  checked?: {
    analysis: Analysis;
    settings: Settings;
    policy: Policy;
    isAudited: boolean;
    findings: Finding[];
  };
}

export const SECTION = "floatlens";
/** How long a check may hold up other requests. */
export const TURN_MILLISECONDS = 30;
/** How long after a hover it waits for the next, which a moving pointer soon sends. */
const HOVER_GAP_MILLISECONDS = 10;

/** The open documents, each with its parser, its settings, its configuration and its latest findings. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  features: ClientFeatures = featuresOf({});
  /** The editor's folders, each with its last slash. */
  folders: string[] = [];
  /** With what is open in the place of what is saved. */
  readonly disk: Disk;
  readonly projects: Projects;
  /** Whether an audit of the workspace covers a file. It wins over the file's settings and configuration. */
  isAudited: (uri: string) => boolean = () => false;
  readonly baselines: BaselineMemory = new Map();
  readonly #drafts = new Map<string, () => string>();
  readonly #open = new Map<string, OpenDocument>();
  #pushedSettings = DEFAULT_SETTINGS;
  #lastHover = -Infinity;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.disk = withDrafts(host.disk ?? NO_DISK, this.#drafts);
    this.projects = new Projects({
      disk: this.disk,
      loadWasm: host.loadWasm,
      syntaxOf: kindOfFile,
      onSurvey: showIndexing(connection),
      workspaceOf: (folder) =>
        this.folders
          .filter((root) => folder.startsWith(root))
          .sort()
          .at(0),
    });
    this.documents.onDidOpen(({ document: { uri, languageId } }) => {
      this.#forget(uri);
      this.#drafts.set(readablePath(uri), () => this.documents.get(uri)?.getText() ?? "");
      const kind = kindOfDocument(languageId, uri);
      if (!kind) return;
      const analyser = Analyser.create(kind, host.loadWasm, uri);
      this.#open.set(uri, { analyser, cache: new CheckCache(), steady: new SteadyFindings() });
    });
    this.documents.onDidClose(({ document }) => this.#forget(document.uri));
    this.documents.listen(connection);
  }

  /** `section` is what a client sends unasked; one that can be asked is asked again, for each document. */
  settingsChanged(section: unknown): void {
    this.#pushedSettings = readSettings(section);
    for (const open of this.#open.values()) open.settings = undefined;
  }

  newPolicyFinder(): PolicyFinder {
    return new PolicyFinder(async (uri) => this.host.readText?.(uri), this.baselines);
  }

  /** Reads the configurations and baselines of open documents again, and tells whether any now says something else. */
  async refreshPolicies(uris = [...this.#open.keys()]): Promise<boolean> {
    if (!this.host.readText) return false;
    const finder = this.newPolicyFinder();
    let changed = false;
    for (const uri of uris) {
      const policy = await finder.policyFor(this.host.spell?.(uri) ?? uri);
      const open = this.#open.get(uri);
      if (!open || JSON.stringify(open.policy) === JSON.stringify(policy)) continue;
      changed ||= open.policy !== undefined;
      open.policy = policy;
    }
    return changed;
  }

  /** The same for every spelling of a file's URI. */
  keyOf(uri: string): string {
    return this.host.ignoresCase ? readablePath(uri).toLowerCase() : readablePath(uri);
  }

  logError(error: unknown): void {
    this.connection.console.error(String(error));
  }

  noteHover(): void {
    this.#lastHover = performance.now();
  }

  /** Between two turns of a check, lets other requests go first. */
  async giveWay(): Promise<void> {
    do await new Promise((resolve) => setTimeout(resolve, this.#pauseLeft()));
    while (this.#pauseLeft() > 0);
  }

  #pauseLeft(): number {
    return Math.max(this.#lastHover + HOVER_GAP_MILLISECONDS - performance.now(), 0);
  }

  policyOf(uri: string): FilePolicy {
    return this.#open.get(uri)?.policy ?? NO_POLICY;
  }

  noteReported({ document, analysis, project }: Snapshot): void {
    const open = this.#open.get(document.uri);
    if (open) open.reported = { analysis, project };
  }

  /** Whether the diagnostics that a document was last given rest on something that has changed. */
  async isOutdated(uri: string): Promise<boolean> {
    const reported = this.#open.get(uri)?.reported;
    if (!reported) return false;
    const project = await this.projects.around(uri, reported.analysis.language.project);
    return (
      project !== reported.project || !(await settle(project, () => reported.analysis.project.isCurrent()))
    );
  }

  /** Answers from the latest text, once the project has been read. `undefined` for a document that is closed or in another language. */
  async read<Answer>(
    uri: string,
    answer: (snapshot: Snapshot) => Answer,
    pastLimit?: (message: string) => Answer,
  ): Promise<Answer | undefined> {
    const reader = (await this.#open.get(uri)?.analyser)?.kind.language.project;
    const project = reader && (await this.projects.around(uri, reader));
    const attempt = await this.#attemptAt(uri, answer, pastLimit);
    return settle(project, () => attempt?.(project));
  }

  /** The same from as much of the project as has been read. */
  async readAtOnce<Answer>(uri: string, answer: (snapshot: Snapshot) => Answer): Promise<Answer | undefined> {
    return (await this.#attemptAt(uri, answer))?.(this.#open.get(uri)?.surroundings?.project);
  }

  async #attemptAt<Answer>(
    uri: string,
    answer: (snapshot: Snapshot) => Answer,
    pastLimit?: (message: string) => Answer,
  ): Promise<((project: Project | undefined) => Answer | undefined) | undefined> {
    const open = this.#open.get(uri);
    if (!open) return undefined;
    const [analyser, settings] = await Promise.all([
      open.analyser,
      (open.settings ??= this.settingsFor(uri)),
      open.policy ?? this.refreshPolicies([uri]),
    ]);
    await analyser.prepare(this.documents.get(uri)?.getText() ?? "");
    return (project) => {
      const document = this.documents.get(uri);
      if (!document || this.#open.get(uri) !== open) return undefined;
      const policy = this.policyOf(uri);
      if (open.surroundings?.policy !== policy || open.surroundings.project !== project)
        open.surroundings = { project, policy, factsOf: factsAt(uri, project, policy.names) };
      try {
        const analysis = analyser.analyse(document.getText(), open.surroundings.factsOf);
        const findings = (): Finding[] => this.#findings(open, analysis, settings, Infinity) ?? [];
        return answer({
          document,
          kind: analyser.kind,
          analysis,
          project,
          settings,
          policy,
          options: () => this.optionsFor(uri, settings, policy, this.isAudited(uri)),
          findings,
          accepted: () => acceptedAmong(findings(), analysis, policy.baseline),
          advance: () =>
            this.#findings(open, analysis, settings, performance.now() + TURN_MILLISECONDS) !== undefined,
        });
      } catch (error) {
        if (error instanceof LimitError) return pastLimit?.(error.message);
        throw error;
      }
    };
  }

  #findings(
    open: OpenDocument,
    analysis: Analysis,
    settings: Settings,
    until: number,
  ): Finding[] | undefined {
    const { checked, policy = NO_POLICY } = open;
    if (policy.ignored) return [];
    const isAudited = this.isAudited(analysis.name);
    if (
      checked?.analysis === analysis &&
      checked.settings === settings &&
      checked.policy === policy &&
      checked.isAudited === isAudited
    )
      return checked.findings;
    const fresh = checkUntil(until, analysis, {
      ...this.optionsFor(analysis.name, settings, policy, isAudited),
      cache: open.cache,
    });
    const findings = fresh && open.steady.including(fresh, analysis.file);
    if (findings) open.checked = { analysis, settings, policy, isAudited, findings };
    return findings;
  }

  optionsFor(uri: string, settings: Settings, policy: Policy, isAudited: boolean): CheckOptions {
    return {
      levels: { ...settings.rules, ...policy.levels },
      audit: isAudited || (policy.audit ?? settings.audit),
      names: policy.names,
      onRuleError: (rule, error) =>
        this.connection.console.error(
          `${rule} failed on ${uri}: ${error instanceof Error ? error.stack : String(error)}`,
        ),
    };
  }

  async settingsFor(uri: string): Promise<Settings> {
    if (!this.features.answersConfiguration) return this.#pushedSettings;
    const section: unknown = await this.connection.workspace
      .getConfiguration({ scopeUri: uri, section: SECTION })
      .catch(() => null);
    return section ? readSettings(section) : this.#pushedSettings;
  }

  #forget(uri: string): void {
    this.#open.get(uri)?.analyser.then(
      (analyser) => analyser.dispose(),
      () => undefined,
    );
    this.#open.delete(uri);
    this.#drafts.delete(readablePath(uri));
  }
}
