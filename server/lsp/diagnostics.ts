import {
  type Diagnostic,
  DiagnosticSeverity,
  DocumentDiagnosticReportKind,
  MessageType,
  Range,
  ShowMessageNotification,
} from "vscode-languageserver";
import { type Finding, projectNotices } from "../analysis/check";
import type { Policy } from "../config/finder";
import { printable } from "../presentation/plainText";
import { readablePath } from "../project/paths";
import { limitDiagnostic, SOURCE, toDiagnostic } from "./convert";
import type { Publisher } from "./publisher";
import type { ShownDocuments } from "./shownDocuments";
import { Typing } from "./typing";
import type { Workspace } from "./workspace";

/** Stands in for a rule's id on the documents that a broken `.floatlens.json` or baseline governs. */
const BROKEN_CONFIG = "config";

export interface DocumentDiagnostics {
  /** Checks a document now, and pushes the result to a client that does not pull. */
  report(uri: string): Promise<Diagnostic[]>;
  renewAll(): void;
}

/** For the documents that are shown. It answers pulls where the client makes them, and pushes otherwise. */
export function serveDiagnostics(
  workspace: Workspace,
  shown: ShownDocuments,
  publisher: Publisher,
): DocumentDiagnostics {
  const { connection, documents } = workspace;
  const toldOf = new Set<string>();
  const typing = new Typing();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  async function diagnose(uri: string): Promise<Diagnostic[]> {
    // A copy from version control would repeat the working file's findings.
    if (uri.startsWith("git:")) return [];
    await workspace.refreshPolicies([uri]);
    const { ignored, broken, brokenBaseline } = workspace.policyOf(uri);
    if (ignored) return [];
    while ((await workspace.read(uri, (snapshot) => snapshot.advance())) === false) await workspace.giveWay();
    let elsewhere: Finding[] = [];
    const diagnostics = await workspace.read(
      uri,
      (snapshot) => {
        const [findings, notices] = [snapshot.findings(), projectNotices(snapshot.analysis)];
        const accepted = snapshot.accepted();
        workspace.noteReported(snapshot);
        elsewhere = notices.filter(({ home }) => home);
        return [...notices.filter(({ home }) => !home), ...findings].map((finding) =>
          toDiagnostic(finding, snapshot, workspace.features, accepted.get(finding)),
        );
      },
      (message) => [limitDiagnostic(message)],
    );
    elsewhere.forEach(tellOnce);
    return [
      ...(broken ? [brokenConfig(broken, "the editor's settings apply")] : []),
      ...(brokenBaseline ? [brokenConfig(brokenBaseline, "every finding is shown")] : []),
      ...(diagnostics ?? []),
    ];
  }

  /** A schema that is open shows its own notice. */
  function tellOnce({ home, message }: Finding): void {
    if (
      !home ||
      toldOf.has(home.path) ||
      documents.keys().some((uri) => readablePath(uri).endsWith(`/${home.path}`))
    )
      return;
    toldOf.add(home.path);
    // A client may take brackets for a link.
    const text = printable(`Float Lens: ${home.path}: ${message}`).replaceAll("](", "] (");
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: text,
    });
  }

  function brokenConfig(
    { uri, line, column, message }: NonNullable<Policy["broken"]>,
    meanwhile: string,
  ): Diagnostic {
    const path = readablePath(uri.replace(/^file:(\/\/)?/, ""));
    const location = { uri, range: Range.create(line - 1, column - 1, line - 1, column - 1) };
    return {
      range: Range.create(0, 0, 0, 0),
      severity: DiagnosticSeverity.Error,
      code: BROKEN_CONFIG,
      source: SOURCE,
      message: printable(`${path}:${line}:${column}: ${message} Until it is mended, ${meanwhile}.`),
      relatedInformation: workspace.features.relatedInformation
        ? [{ location, message: printable(message) }]
        : undefined,
    };
  }

  async function report(uri: string): Promise<Diagnostic[]> {
    unschedule(uri);
    const diagnostics = await diagnose(uri);
    if (!workspace.features.pullsDiagnostics && shown.has(uri) && !timers.has(uri))
      publisher.publish({ uri, version: documents.get(uri)?.version, diagnostics });
    return diagnostics;
  }

  function unschedule(uri: string): void {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
  }

  function schedule(uri: string): void {
    unschedule(uri);
    if (workspace.features.pullsDiagnostics || !shown.has(uri)) return;
    const push = (): void => void report(uri).catch((error: unknown) => workspace.logError(error));
    timers.set(uri, setTimeout(push, typing.pauseLeft(uri)));
  }

  let justOpened: string | undefined;
  documents.onDidOpen(({ document }) => (justOpened = document.uri));
  documents.onDidChangeContent(({ document: { uri } }) => {
    if (uri !== justOpened) typing.noteEdit(uri);
    justOpened = undefined;
    schedule(uri);
  });
  shown.onChange((uri) => {
    // What is pulled would stand beside what was pushed while the file was closed.
    if (workspace.features.pullsDiagnostics && shown.has(uri)) publisher.withdraw(uri);
    schedule(uri);
  });
  connection.languages.diagnostics.on(async ({ textDocument: { uri } }) => {
    await typing.burstEnded(uri);
    return { kind: DocumentDiagnosticReportKind.Full, items: await diagnose(uri) };
  });

  function renewAll(): void {
    if (workspace.features.pullsDiagnostics)
      connection.languages.diagnostics.refresh().catch(() => undefined);
    documents.keys().forEach(schedule);
  }

  return { report, renewAll };
}
