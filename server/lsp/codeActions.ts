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
import { TextDocument } from "vscode-languageserver-textdocument";
import { FIXES_LABEL } from "../../shared/protocol";
import { actionsAt, safeEdits } from "../analysis/actions";
import { bulkEditsOf } from "../analysis/bulkFixes";
import { type Finding, LIMIT_NOTICE } from "../analysis/check";
import type { Edit } from "../analysis/fixes/fix";
import { printable } from "../presentation/plainText";
import type { Span } from "../syntax/expression";
import { fixText } from "./bulkFixes";
import { toDiagnostic, toSpan, toTextEdits } from "./convert";
import { OPEN_REPRO, openRepro, opensScripts, reproAction } from "./repro";
import type { Snapshot, Workspace } from "./workspace";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.floatlens`;
/** Carries the edit for a client that takes only commands as code actions. */
export const APPLY_EDIT = "floatlens.applyEdit";

const CHANGED = "The document has changed since the fix was offered.";
const ANNOTATION = "fixes";

/** An action that fixes a rule in a whole file has this as its `data`, until it has its edit. */
interface RuleInFile extends VersionedTextDocumentIdentifier {
  rule: string;
  withBaseline: boolean;
}

export function serveCodeActions(workspace: Workspace): void {
  const { connection } = workspace;

  function workspaceEdit(edits: Edit[], document: TextDocument, needsConfirmation = false): WorkspaceEdit {
    const { uri, version } = document;
    const textEdits = toTextEdits(edits, document);
    if (!workspace.features.versionedEdits) return { changes: { [uri]: textEdits } };
    if (!needsConfirmation)
      return { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] };
    const annotated = textEdits.map((edit) => ({ ...edit, annotationId: ANNOTATION }));
    return {
      documentChanges: [{ textDocument: { uri, version }, edits: annotated }],
      changeAnnotations: { [ANNOTATION]: { label: FIXES_LABEL, needsConfirmation } },
    };
  }

  function quickFixes(span: Span, snapshot: Snapshot): CodeAction[] {
    const { document, analysis } = snapshot;
    const { features } = workspace;
    const [findings, accepted] = [snapshot.findings(), snapshot.accepted()];
    const diagnosticsOf = (finding: Finding | undefined): CodeAction["diagnostics"] =>
      finding && [toDiagnostic(finding, snapshot, features, accepted.get(finding))];
    const actions = actionsAt(analysis, span, findings)
      .filter(({ refusal }) => refusal === undefined || features.disabledActions)
      .map(({ title, edits, finding, preferred, refusal }): CodeAction => ({
        title: printable(title),
        kind: CodeActionKind.QuickFix,
        diagnostics: diagnosticsOf(finding),
        isPreferred: preferred,
        ...(refusal === undefined
          ? { edit: workspaceEdit(edits, document) }
          : { disabled: { reason: printable(refusal) } }),
      }));
    const touched = findings.filter(
      ({ rule, start, end }) => rule !== LIMIT_NOTICE && start <= span.end && span.start <= end,
    );
    // The first of each rule stands for the others.
    for (const finding of new Map(touched.toReversed().map((each) => [each.rule, each])).values()) {
      const { rule } = finding;
      const withBaseline = accepted.has(finding);
      const alike = findings.filter((other) => other.rule === rule && (withBaseline || !accepted.has(other)));
      const data: RuleInFile = { uri: document.uri, version: document.version, rule, withBaseline };
      const diagnostics = diagnosticsOf(finding);
      if (alike.length > 1 && bulkEditsOf(finding, analysis, true))
        actions.push({
          title: `Fix every ${rule} in this file`,
          kind: CodeActionKind.QuickFix,
          diagnostics,
          data,
        });
      if (opensScripts(workspace)) actions.push({ ...reproAction(finding, snapshot), diagnostics });
    }
    return actions;
  }

  async function resolved(action: CodeAction): Promise<CodeAction> {
    if (!VersionedTextDocumentIdentifier.is(action.data)) return action;
    const { uri, version, rule, withBaseline } = action.data as RuleInFile;
    const given = await workspace.read(uri, ({ document, kind, policy, options }) => ({
      // A copy, since the document is edited in place.
      source: {
        document: TextDocument.create(uri, document.languageId, document.version, document.getText()),
        kind,
      },
      choice: { rule, withBaseline, policy, options: options() },
    }));
    if (given?.source.document.version !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, CHANGED);
    const { edits } = await fixText(workspace, given.source, given.choice, () => workspace.giveWay());
    return {
      ...action,
      data: undefined,
      edit: workspaceEdit(edits, given.source.document, workspace.features.confirmsEdits),
    };
  }

  connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }) => {
    const isAsked = (kind: string): boolean =>
      only?.some((prefix) => `${kind}.`.startsWith(prefix && `${prefix}.`)) ?? false;
    const offer = await workspace.read(uri, (snapshot) => {
      const { document } = snapshot;
      const actions =
        !only || isAsked(CodeActionKind.QuickFix) ? quickFixes(toSpan(range, document), snapshot) : [];
      const accepted = isAsked(FIX_ALL) && snapshot.accepted();
      const edits = accepted
        ? safeEdits(snapshot.findings().filter((finding) => !accepted.has(finding)))
        : [];
      if (edits.length > 0)
        actions.push({
          title: "Apply all safe Float Lens fixes",
          kind: FIX_ALL,
          edit: workspaceEdit(edits, document),
        });
      return { actions, version: document.version };
    });
    if (!offer || workspace.features.resolvesEdits) return offer?.actions;
    const actions = await Promise.all(offer.actions.map(resolved));
    if (workspace.features.codeActionLiterals) return actions;
    // Each is also a valid command, so it suits a client of either kind.
    return actions.map((action) => ({
      ...action,
      ...(action.command ??
        Command.create(action.title, APPLY_EDIT, action.edit, { uri, version: offer.version })),
    }));
  });

  connection.onCodeActionResolve(resolved);

  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    if (command === OPEN_REPRO && opensScripts(workspace))
      return openRepro(workspace, given).then(() => null);
    const [edit, target]: unknown[] = given;
    if (command !== APPLY_EDIT || !WorkspaceEdit.is(edit) || !VersionedTextDocumentIdentifier.is(target))
      throw new ResponseError(ErrorCodes.InvalidParams, "The command is not one that a code action gave.");
    // This also keeps a client that applies `edit` and then runs the command from editing twice.
    if (workspace.documents.get(target.uri)?.version !== target.version)
      throw new ResponseError(LSPErrorCodes.ContentModified, CHANGED);
    // Not awaited: a client that declares nothing may never answer.
    connection.workspace.applyEdit(edit).catch((error: unknown) => workspace.logError(error));
    return null;
  });
}
