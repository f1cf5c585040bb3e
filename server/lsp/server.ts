import {
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { asFolder } from "../project/paths";
import { watchChanges } from "./changes";
import { featuresOf } from "./clientFeatures";
import { withClientFiles } from "./clientFiles";
import { APPLY_EDIT, FIX_ALL, serveCodeActions } from "./codeActions";
import { SOURCE } from "./convert";
import { serveDiagnostics } from "./diagnostics";
import { serveHover } from "./hover";
import { serveInlayHints } from "./inlayHints";
import { serveInspector } from "./inspect";
import { servePaletteRequests } from "./paletteRequests";
import { Publisher } from "./publisher";
import { OPEN_REPRO, opensScripts } from "./repro";
import { ShownDocuments } from "./shownDocuments";
import { serveWholeWorkspace } from "./wholeWorkspace";
import { serveWhy } from "./why";
import { type Host, SECTION, Workspace } from "./workspace";
import { WorkspaceFindings } from "./workspaceFindings";

/** Runs the language server on any transport. `rulePages` is the URI of each rule's page, with `{id}` for its id. */
export function serve(connection: Connection, host: Host, rulePages?: string): void {
  const workspace: Workspace = new Workspace(
    connection,
    withClientFiles(host, connection, () => workspace.features.readsFiles),
  );
  const publisher = new Publisher(workspace);
  const shown = new ShownDocuments(workspace);
  const diagnostics = serveDiagnostics(workspace, shown, publisher);
  const findings = new WorkspaceFindings({ workspace, shown, publisher, diagnostics });
  const renewInlayHints = serveInlayHints(workspace);
  const renew = (): void => {
    diagnostics.renewAll();
    renewInlayHints();
  };
  serveHover(workspace);
  serveInspector(workspace);
  serveCodeActions(workspace);
  servePaletteRequests(workspace);
  serveWhy(workspace);
  serveWholeWorkspace(workspace, findings);

  let initialSettings: unknown;
  connection.onInitialize((params): InitializeResult => {
    const { capabilities, initializationOptions } = params;
    const { pullsDiagnostics, codeActionLiterals, resolvesEdits } = (workspace.features = featuresOf(
      capabilities,
      rulePages,
    ));
    workspace.folders = foldersOf(params);
    initialSettings = sectionOf(initializationOptions);
    workspace.settingsChanged(initialSettings);
    const commands = [
      ...(codeActionLiterals ? [] : [APPLY_EDIT]),
      ...(opensScripts(workspace) ? [OPEN_REPRO] : []),
    ];
    return {
      serverInfo: { name: "Float Lens" },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        hoverProvider: true,
        inlayHintProvider: true,
        codeActionProvider: codeActionLiterals
          ? {
              codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL],
              resolveProvider: resolvesEdits || undefined,
            }
          : true,
        executeCommandProvider: commands.length > 0 ? { commands } : undefined,
        diagnosticProvider: pullsDiagnostics
          ? { identifier: SOURCE, interFileDependencies: true, workspaceDiagnostics: false }
          : undefined,
      },
    };
  });

  connection.onInitialized(() => {
    watchChanges(workspace, findings, renew);
    if (workspace.features.hasFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = workspace.folders.filter(
          (folder) => !removed.some(({ uri }) => asFolder(uri) === folder),
        );
        workspace.folders = [...kept, ...added.map(({ uri }) => asFolder(uri))];
        workspace.projects.forget();
        findings.listing?.foldersChanged();
        renew();
      });
    if (!workspace.features.registersConfiguration) return;
    connection.client
      .register(DidChangeConfigurationNotification.type, { section: SECTION })
      .catch(() => undefined);
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.settingsChanged(sectionOf(settings) ?? initialSettings);
    findings.listing?.settingsChanged();
    renew();
  });

  connection.listen();
}

/** A client without workspace folders gives only `rootUri`. */
function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => asFolder(uri));
  return rootUri ? [asFolder(rootUri)] : [];
}

/** Clients send either all their settings or this section alone. */
function sectionOf(settings: unknown): unknown {
  return typeof settings === "object" && settings !== null && SECTION in settings
    ? settings[SECTION]
    : settings;
}
