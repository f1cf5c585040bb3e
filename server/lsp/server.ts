import {
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeResult,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { featuresOf } from "./clientFeatures";
import { withClientFiles } from "./clientFiles";
import { APPLY_EDIT, FIX_ALL, serveCodeActions } from "./codeActions";
import { watchConfigs } from "./configChanges";
import { SOURCE } from "./convert";
import { serveDiagnostics } from "./diagnostics";
import { serveHover } from "./hover";
import { serveInlayHints } from "./inlayHints";
import { serveInspector } from "./inspect";
import { servePaletteRequests } from "./paletteRequests";
import { type Host, SECTION, Workspace } from "./workspace";

/** Runs the language server on any transport. */
export function serve(connection: Connection, host: Host): void {
  const workspace: Workspace = new Workspace(
    connection,
    withClientFiles(host, connection, () => workspace.features.readsFiles),
  );
  const renewDiagnostics = serveDiagnostics(workspace);
  const renewInlayHints = serveInlayHints(workspace);
  serveHover(workspace);
  serveInspector(workspace);
  serveCodeActions(workspace);
  servePaletteRequests(workspace);

  let initialSettings: unknown;
  connection.onInitialize(({ capabilities, initializationOptions }): InitializeResult => {
    const { pullsDiagnostics, codeActionLiterals } = (workspace.features = featuresOf(capabilities));
    initialSettings = sectionOf(initializationOptions);
    workspace.settingsChanged(initialSettings);
    return {
      serverInfo: { name: "Float Lens" },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        inlayHintProvider: true,
        codeActionProvider: codeActionLiterals
          ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] }
          : true,
        executeCommandProvider: codeActionLiterals ? undefined : { commands: [APPLY_EDIT] },
        diagnosticProvider: pullsDiagnostics
          ? { identifier: SOURCE, interFileDependencies: false, workspaceDiagnostics: false }
          : undefined,
      },
    };
  });

  connection.onInitialized(() => {
    watchConfigs(workspace, renewDiagnostics);
    if (!workspace.features.registersConfiguration) return;
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: SECTION })
      .catch(() => undefined);
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.settingsChanged(sectionOf(settings) ?? initialSettings);
    renewDiagnostics();
    renewInlayHints();
  });

  connection.listen();
}

/** Clients send either all their settings or this section alone. */
function sectionOf(settings: unknown): unknown {
  return typeof settings === "object" && settings !== null && SECTION in settings
    ? settings[SECTION]
    : settings;
}
