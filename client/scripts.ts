import { ViewColumn, window, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { OPEN_SCRIPT, type OpenScriptParams } from "../shared/protocol";

/** Opens a finding's script as an untitled document. It is never run. */
export function showScripts(client: BaseLanguageClient): void {
  client.onRequest(OPEN_SCRIPT, async ({ language, text }: OpenScriptParams): Promise<void> => {
    const document = await workspace.openTextDocument({ language, content: text });
    await window.showTextDocument(document, ViewColumn.Beside);
  });
}
