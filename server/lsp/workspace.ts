import { type Connection, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../../shared/settings";
import { Analyser, type Analysis } from "../analysis/analysis";
import { check, type Finding } from "../analysis/check";
import { kindOfDocument } from "../languages";
import { ConfigFinder, NO_POLICY, type Policy, type TextReader } from "../config/finder";
import { LimitError, type WasmLoader } from "../syntax/parser";
import { type ClientFeatures, featuresOf } from "./clientFeatures";

/** What the server needs from where it runs. */
export interface Host {
  loadWasm: WasmLoader;
  /** Without it, no `.floatlens.json` is read. */
  readText?: TextReader;
}

/** A document as it is right now. It must not be kept across an `await`. */
export interface Snapshot {
  document: TextDocument;
  analysis: Analysis;
  settings: Settings;
  findings(): Finding[];
}

interface OpenDocument {
  analyser: Promise<Analyser>;
  settings?: Promise<Settings> | undefined;
  policy?: Policy;
  checked?: { analysis: Analysis; settings: Settings; policy: Policy; findings: Finding[] };
}

export const SECTION = "floatlens";

/** The open documents, each with its parser, its settings, its configuration and its latest findings. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  features: ClientFeatures = featuresOf({});
  readonly #open = new Map<string, OpenDocument>();
  #pushedSettings = DEFAULT_SETTINGS;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.documents.onDidOpen(({ document: { uri, languageId } }) => {
      this.#forget(uri);
      const kind = kindOfDocument(languageId, uri);
      if (kind) this.#open.set(uri, { analyser: Analyser.create(kind, host.loadWasm, uri) });
    });
    this.documents.onDidClose(({ document }) => this.#forget(document.uri));
    this.documents.listen(connection);
  }

  /** `section` is what a client sends unasked; one that can be asked is asked again, for each document. */
  settingsChanged(section: unknown): void {
    this.#pushedSettings = readSettings(section);
    for (const open of this.#open.values()) open.settings = undefined;
  }

  /** Reads the configurations of open documents again, and tells whether any now says something else. */
  async refreshPolicies(uris = [...this.#open.keys()]): Promise<boolean> {
    if (!this.host.readText) return false;
    const finder = new ConfigFinder(this.host.readText);
    let changed = false;
    for (const uri of uris) {
      const policy = await finder.policyFor(uri);
      const open = this.#open.get(uri);
      if (!open || JSON.stringify(open.policy) === JSON.stringify(policy)) continue;
      changed ||= open.policy !== undefined;
      open.policy = policy;
    }
    return changed;
  }

  policyOf(uri: string): Policy {
    return this.#open.get(uri)?.policy ?? NO_POLICY;
  }

  /** Answers from the latest text. `undefined` for a document that is closed or in another language. */
  async read<Answer>(
    uri: string,
    answer: (snapshot: Snapshot) => Answer,
    pastLimit?: (message: string) => Answer,
  ): Promise<Answer | undefined> {
    const open = this.#open.get(uri);
    if (!open) return undefined;
    const [analyser, settings] = await Promise.all([
      open.analyser,
      (open.settings ??= this.#settingsFor(uri)),
      open.policy ?? this.refreshPolicies([uri]),
    ]);
    const document = this.documents.get(uri);
    if (!document || this.#open.get(uri) !== open) return undefined;
    try {
      const analysis = analyser.analyse(document.getText());
      return answer({
        document,
        analysis,
        settings,
        findings: () => this.#findings(open, analysis, settings),
      });
    } catch (error) {
      if (error instanceof LimitError) return pastLimit?.(error.message);
      throw error;
    }
  }

  #findings(open: OpenDocument, analysis: Analysis, settings: Settings): Finding[] {
    const { checked, policy = NO_POLICY } = open;
    if (policy.ignored) return [];
    if (checked?.analysis === analysis && checked.settings === settings && checked.policy === policy)
      return checked.findings;
    const findings = check(analysis, {
      levels: { ...settings.rules, ...policy.levels },
      audit: policy.audit ?? settings.audit,
      onRuleError: (rule, error) =>
        this.connection.console.error(
          `${rule} failed on ${analysis.name}: ${error instanceof Error ? error.stack : String(error)}`,
        ),
    });
    open.checked = { analysis, settings, policy, findings };
    return findings;
  }

  async #settingsFor(uri: string): Promise<Settings> {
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
  }
}
