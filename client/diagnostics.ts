import { type Disposable, workspace } from "vscode";
import { type BaseLanguageClient, PublishDiagnosticsNotification, State } from "vscode-languageclient";
import { SHOWN_DOCUMENTS, type ShownDocumentsParams } from "../shared/protocol";

/** Shows what the server publishes, and tells it which documents are in view. */
export function showDiagnostics(client: BaseLanguageClient): Disposable[] {
  const { code2ProtocolConverter, protocol2CodeConverter, visibleDocuments } = client;

  function nameShownDocuments(): void {
    if (!client.isRunning()) return;
    const shown = workspace.textDocuments.filter((document) => visibleDocuments.isVisible(document));
    const params: ShownDocumentsParams = { uris: shown.map(({ uri }) => code2ProtocolConverter.asUri(uri)) };
    client.sendNotification(SHOWN_DOCUMENTS, params).catch(() => undefined);
  }

  return [
    // The library would queue them, and Check Workspace would end before its findings were shown.
    client.onNotification(PublishDiagnosticsNotification.type, ({ uri, diagnostics }) =>
      client.diagnostics?.set(
        protocol2CodeConverter.asUri(uri),
        diagnostics.length > 0
          ? diagnostics.map((each) => protocol2CodeConverter.asDiagnostic(each))
          : undefined,
      ),
    ),
    client.onDidChangeState(({ newState }) => {
      // `start` gives the start that is under way, which ends once the server takes notifications.
      if (newState === State.Running) void client.start().then(nameShownDocuments, () => undefined);
    }),
    visibleDocuments.onOpen(nameShownDocuments),
    visibleDocuments.onClose(nameShownDocuments),
    workspace.onDidOpenTextDocument(nameShownDocuments),
    workspace.onDidChangeNotebookDocument(
      ({ contentChanges }) => contentChanges.length > 0 && nameShownDocuments(),
    ),
    workspace.onDidOpenNotebookDocument(nameShownDocuments),
  ];
}
