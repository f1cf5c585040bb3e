import {
  type CancellationToken,
  commands,
  type Diagnostic,
  Disposable,
  languages,
  type Progress,
  ProgressLocation,
  Uri,
  window,
  workspace,
} from "vscode";
import type { BaseLanguageClient, Diagnostic as ServerDiagnostic } from "vscode-languageclient";
import { BadInput } from "../../shared/conversions/conversion";
import { counted } from "../../shared/counted";
import {
  CHECK_SOURCE,
  type CheckSourceParams,
  LIST_SOURCES,
  type ListSourcesParams,
} from "../../shared/protocol";
import { withCommas } from "../../shared/withCommas";

const keyOf = ({ source, range: { start }, message }: Diagnostic): string =>
  `${source} ${start.line} ${start.character} ${message}`;

/** The findings of the last Check Workspace or Audit Workspace, less those that an open file shows by itself. */
export class WorkspaceFindings implements Disposable {
  readonly #shown = languages.createDiagnosticCollection("floatlens-workspace");
  readonly #found = new Map<string, Diagnostic[]>();
  #run: { audit: boolean; uris: Set<string> } | undefined;
  readonly #listeners = Disposable.from(
    languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => this.#show(uri))),
    // An edit moves them, and the file's own diagnostics take over until it is saved.
    workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && this.#set(document.uri, []),
    ),
    workspace.onDidSaveTextDocument(({ uri }) => this.#check(uri)),
    workspace.onDidCloseTextDocument(({ uri }) => this.#check(uri)),
    workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.#set(uri, []))),
  );

  constructor(private readonly client: BaseLanguageClient) {}

  async gather(audit: boolean): Promise<void> {
    if (!workspace.workspaceFolders?.length)
      throw new BadInput("There is no workspace to check. Open a folder first.");
    const title = `Float Lens: ${audit ? "auditing" : "checking"} the workspace`;
    const summary = await window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (progress, token) => this.#checkAll(audit, progress, token),
    );
    if (summary === undefined) return;
    void window.showInformationMessage(summary);
    if (this.#found.size > 0) await commands.executeCommand("workbench.actions.view.problems");
  }

  dispose(): void {
    this.#listeners.dispose();
    this.#shown.dispose();
  }

  /** `undefined` where a later run has taken over. */
  async #checkAll(
    audit: boolean,
    progress: Progress<{ message: string; increment: number }>,
    token: CancellationToken,
  ): Promise<string | undefined> {
    const run = (this.#run = { audit, uris: new Set<string>() });
    this.#found.clear();
    this.#shown.clear();
    for (const { uri } of workspace.workspaceFolders ?? []) {
      const params: ListSourcesParams = { folder: this.client.code2ProtocolConverter.asUri(uri) };
      const sources = await this.client
        .sendRequest<string[]>(LIST_SOURCES, params, token)
        .catch((error: unknown) => {
          if (token.isCancellationRequested) return [];
          throw error;
        });
      for (const source of sources) run.uris.add(Uri.parse(source).toString());
    }
    let done = 0;
    for (const uri of run.uris) {
      if (this.#run !== run) return undefined;
      if (token.isCancellationRequested) break;
      await this.#check(Uri.parse(uri));
      progress.report({
        message: `${withCommas(++done)} of ${counted(run.uris.size, "file")}`,
        increment: 100 / run.uris.size,
      });
    }
    const findings = [...this.#found.values()].flat().length;
    return `Float Lens ${token.isCancellationRequested ? "was stopped after" : "checked"} ${counted(done, "file")}: ${counted(findings, "finding")}.`;
  }

  async #check(uri: Uri): Promise<void> {
    const run = this.#run;
    if (!run?.uris.has(uri.toString())) return;
    const params: CheckSourceParams = {
      uri: this.client.code2ProtocolConverter.asUri(uri),
      audit: run.audit,
    };
    const found = await this.client.sendRequest<ServerDiagnostic[]>(CHECK_SOURCE, params);
    const diagnostics = await this.client.protocol2CodeConverter.asDiagnostics(found);
    if (this.#run === run) this.#set(uri, diagnostics);
  }

  #set(uri: Uri, diagnostics: Diagnostic[]): void {
    if (diagnostics.length > 0) this.#found.set(uri.toString(), diagnostics);
    else if (!this.#found.delete(uri.toString())) return;
    this.#shown.delete(uri);
    this.#show(uri);
  }

  #show(uri: Uri): void {
    const found = this.#found.get(uri.toString());
    if (!found) return;
    const live = new Set(
      languages
        .getDiagnostics(uri)
        .filter((diagnostic) => !found.includes(diagnostic))
        .map(keyOf),
    );
    const missing = found.filter((diagnostic) => !live.has(keyOf(diagnostic)));
    // Setting them is itself a change, which leads back here.
    if (missing.length !== (this.#shown.get(uri)?.length ?? 0)) this.#shown.set(uri, missing);
  }
}
