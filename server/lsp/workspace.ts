import { type Connection, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../../shared/settings";
import { Analyser, type Analysis } from "../analysis/analysis";
import { check, type Finding } from "../analysis/check";
import { kindWithId } from "../analysis/documentKinds";
import { LimitError, type WasmLoader } from "../syntax/parser";
import { type ClientFeatures, featuresOf } from "./clientFeatures";

/** What the server needs from where it runs. */
export interface Host {
  loadWasm: WasmLoader;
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
  checked?: { analysis: Analysis; settings: Settings; findings: Finding[] };
}

export const SECTION = "floatlens";

/** The open documents, each with its parser, its settings and its latest findings. */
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
      const kind = kindWithId(languageId);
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
    if (open.checked?.analysis !== analysis || open.checked.settings !== settings) {
      const onRuleError = (rule: string, error: unknown): void =>
        this.connection.console.error(
          `${rule} failed on ${analysis.name}: ${error instanceof Error ? error.stack : String(error)}`,
        );
      open.checked = {
        analysis,
        settings,
        findings: check(analysis, { levels: settings.rules, onRuleError }),
      };
    }
    return open.checked.findings;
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
