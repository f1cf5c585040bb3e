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
import { Typing, TYPING_PAUSE_MILLISECONDS } from "./typing";
import type { Workspace } from "./workspace";

/** Stands in for a rule's id on the documents that a broken `.floatlens.json` governs. */
const BROKEN_CONFIG = "config";

/** Answers pulls where the client makes them, and pushes otherwise. Returns a function that renews them all. */
export function serveDiagnostics(workspace: Workspace): () => void {
  const { connection, documents } = workspace;
  const toldOf = new Set<string>();
  const typing = new Typing();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  async function diagnose(uri: string): Promise<Diagnostic[]> {
    // A copy from version control would repeat the working file's findings.
    if (uri.startsWith("git:")) return [];
    await workspace.refreshPolicies([uri]);
    const { ignored, broken } = workspace.policyOf(uri);
    if (ignored) return [];
    while ((await workspace.read(uri, (snapshot) => snapshot.advance())) === false) await workspace.giveWay();
    let elsewhere: Finding[] = [];
    const diagnostics = await workspace.read(
      uri,
      (snapshot) => {
        const [findings, notices] = [snapshot.findings(), projectNotices(snapshot.analysis)];
        workspace.noteReported(snapshot);
        elsewhere = notices.filter(({ home }) => home);
        return [...notices.filter(({ home }) => !home), ...findings].map((finding) =>
          toDiagnostic(finding, snapshot, workspace.features),
        );
      },
      (message) => [limitDiagnostic(message)],
    );
    elsewhere.forEach(tellOnce);
    return [...(broken ? [brokenConfig(broken)] : []), ...(diagnostics ?? [])];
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

  function brokenConfig({ uri, line, column, message }: NonNullable<Policy["broken"]>): Diagnostic {
    const path = readablePath(uri.replace(/^file:(\/\/)?/, ""));
    const location = { uri, range: Range.create(line - 1, column - 1, line - 1, column - 1) };
    return {
      range: Range.create(0, 0, 0, 0),
      severity: DiagnosticSeverity.Error,
      code: BROKEN_CONFIG,
      source: SOURCE,
      message: printable(
        `${path}:${line}:${column}: ${message} Until it is mended, the editor's settings apply.`,
      ),
      relatedInformation: workspace.features.relatedInformation
        ? [{ location, message: printable(message) }]
        : undefined,
    };
  }

  async function push(uri: string): Promise<void> {
    timers.delete(uri);
    const diagnostics = await diagnose(uri);
    const version = documents.get(uri)?.version;
    if (version !== undefined && !timers.has(uri))
      await connection.sendDiagnostics({ uri, version, diagnostics });
  }

  function schedule(uri: string, delay: number): void {
    if (workspace.features.pullsDiagnostics) return;
    clearTimeout(timers.get(uri));
    timers.set(
      uri,
      setTimeout(() => push(uri).catch((error: unknown) => connection.console.error(String(error))), delay),
    );
  }

  let justOpened: string | undefined;
  documents.onDidOpen(({ document }) => (justOpened = document.uri));
  documents.onDidChangeContent(({ document: { uri } }) => {
    schedule(uri, uri === justOpened ? 0 : TYPING_PAUSE_MILLISECONDS);
    if (uri !== justOpened) typing.noteEdit(uri);
    justOpened = undefined;
  });
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    if (!workspace.features.pullsDiagnostics) void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.languages.diagnostics.on(async ({ textDocument: { uri } }) => {
    await typing.burstEnded(uri);
    return { kind: DocumentDiagnosticReportKind.Full, items: await diagnose(uri) };
  });

  return () => {
    if (workspace.features.pullsDiagnostics)
      connection.languages.diagnostics.refresh().catch(() => undefined);
    for (const uri of documents.keys()) schedule(uri, 0);
  };
}
