import {
  type CodeAction,
  CodeActionKind,
  Command,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  VersionedTextDocumentIdentifier,
  WorkspaceEdit,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { actionsAt, safeEdits } from "../analysis/actions";
import type { Edit } from "../analysis/fixes/fix";
import { printable } from "../presentation/plainText";
import { toDiagnostic, toSpan, toTextEdits } from "./convert";
import type { Workspace } from "./workspace";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.floatlens`;
/** Carries the edit for a client that takes only commands as code actions. */
export const APPLY_EDIT = "floatlens.applyEdit";

export function serveCodeActions(workspace: Workspace): void {
  const { connection } = workspace;

  function workspaceEdit(edits: Edit[], document: TextDocument): WorkspaceEdit {
    const { uri, version } = document;
    const textEdits = toTextEdits(edits, document);
    return workspace.features.versionedEdits
      ? { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] }
      : { changes: { [uri]: textEdits } };
  }

  connection.onCodeAction(({ textDocument, range, context: { only } }) =>
    workspace.read(textDocument.uri, ({ document, project, analysis, findings }) => {
      const isAsked = (kind: string): boolean =>
        only?.some((prefix) => `${kind}.`.startsWith(prefix && `${prefix}.`)) ?? false;
      const actions: CodeAction[] = [];
      if (!only || isAsked(CodeActionKind.QuickFix)) {
        for (const { title, edits, finding, preferred, refusal } of actionsAt(
          analysis,
          toSpan(range, document),
          findings(),
        )) {
          if (refusal !== undefined && !workspace.features.disabledActions) continue;
          actions.push({
            title: printable(title),
            kind: CodeActionKind.QuickFix,
            diagnostics: finding && [toDiagnostic(finding, { document, project }, workspace.features)],
            isPreferred: preferred,
            ...(refusal === undefined
              ? { edit: workspaceEdit(edits, document) }
              : { disabled: { reason: printable(refusal) } }),
          });
        }
      }
      const edits = isAsked(FIX_ALL) ? safeEdits(findings()) : [];
      if (edits.length > 0)
        actions.push({
          title: "Apply all safe Float Lens fixes",
          kind: FIX_ALL,
          edit: workspaceEdit(edits, document),
        });
      if (workspace.features.codeActionLiterals) return actions;
      // Each is also a valid command, so it suits a client of either kind.
      const { uri, version } = document;
      return actions.map((action) => ({
        ...action,
        ...Command.create(action.title, APPLY_EDIT, action.edit, { uri, version }),
      }));
    }),
  );

  connection.onExecuteCommand(({ command, arguments: given }) => {
    const [edit, target]: unknown[] = given ?? [];
    if (command !== APPLY_EDIT || !WorkspaceEdit.is(edit) || !VersionedTextDocumentIdentifier.is(target))
      throw new ResponseError(ErrorCodes.InvalidParams, "The command is not one that a code action gave.");
    // This also keeps a client that applies `edit` and then runs the command from editing twice.
    if (workspace.documents.get(target.uri)?.version !== target.version)
      throw new ResponseError(
        LSPErrorCodes.ContentModified,
        "The document has changed since the fix was offered.",
      );
    // Not awaited: a client that declares nothing may never answer.
    connection.workspace.applyEdit(edit).catch((error: unknown) => workspace.logError(error));
    return null;
  });
}
