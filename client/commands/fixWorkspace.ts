import { type ExtensionContext, window, workspace, WorkspaceEdit } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { BadInput } from "../../shared/conversions/conversion";
import { counted } from "../../shared/counted";
import {
  FIX_WORKSPACE,
  FIXES_LABEL,
  type FixedFile,
  type FixWorkspaceParams,
  type FixWorkspaceResult,
} from "../../shared/protocol";
import { ruleItems } from "./help";
import { requestWithProgress } from "./workspaceFindings";

const ALL_RULES = { label: "All rules", detail: "Every finding that has a preferred fix." };
const INCLUDE = "Fix Those Too";

export async function fixWorkspace(client: BaseLanguageClient, context: ExtensionContext): Promise<void> {
  if (!workspace.workspaceFolders?.length)
    throw new BadInput("There is no workspace to fix. Open a folder first.");
  const picked = await window.showQuickPick([ALL_RULES, ...ruleItems(context)], {
    title: "Fix Workspace",
    placeHolder: "Choose a rule. You see every change before it is made.",
    matchOnDetail: true,
  });
  if (picked) await offerFixes(client, { rule: picked === ALL_RULES ? undefined : picked.label });
}

async function offerFixes(client: BaseLanguageClient, params: FixWorkspaceParams): Promise<void> {
  const result = await requestWithProgress<FixWorkspaceResult>(
    client,
    "finding the fixes",
    FIX_WORKSPACE,
    params,
  );
  if (!result) return;
  const { files, inBaseline } = result;
  if (files.length > 0) await workspace.applyEdit(await editOf(files, client), { isRefactoring: true });
  const message = [
    files.length === 0 && "Float Lens found nothing to fix.",
    inBaseline > 0 &&
      `${counted(inBaseline, "finding")} in the baseline ${inBaseline === 1 ? "was" : "were"} left alone.`,
  ].filter(Boolean);
  if (message.length === 0) return;
  void window
    .showInformationMessage(message.join(" "), ...(inBaseline > 0 ? [INCLUDE] : []))
    .then((choice) => (choice ? offerFixes(client, { ...params, withBaseline: true }) : undefined))
    .then(undefined, (error: unknown) => client.error("Fix Workspace failed.", error));
}

/** Each edit needs confirming, which is what opens the refactor preview. */
async function editOf(
  files: FixedFile[],
  { protocol2CodeConverter: convert }: BaseLanguageClient,
): Promise<WorkspaceEdit> {
  const documents = await Promise.all(files.map(({ uri }) => workspace.openTextDocument(convert.asUri(uri))));
  const edit = new WorkspaceEdit();
  // VS Code gives a document one kind of line end.
  const lines = (text = ""): string => text.replace(/\r\n?/g, "\n");
  const current = files.filter(({ text }, index) => lines(documents[index]?.getText()) === lines(text));
  for (const { uri, edits } of current)
    for (const { range, newText } of edits)
      edit.replace(convert.asUri(uri), convert.asRange(range), newText, {
        label: FIXES_LABEL,
        needsConfirmation: true,
      });
  if (current.length < files.length)
    void window.showWarningMessage(
      `Float Lens left out ${counted(files.length - current.length, "file")} that changed meanwhile, or that the editor reads in another encoding.`,
    );
  return edit;
}
