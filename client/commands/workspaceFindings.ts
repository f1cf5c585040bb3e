import { commands, ProgressLocation, window, workspace } from "vscode";
import { type BaseLanguageClient, ProgressType } from "vscode-languageclient";
import { BadInput } from "../../shared/conversions/conversion";
import { counted } from "../../shared/counted";
import {
  CHECK_WORKSPACE,
  type CheckProgress,
  type CheckWorkspaceParams,
  type CheckWorkspaceResult,
  CLEAR_WORKSPACE,
} from "../../shared/protocol";
import { withCommas } from "../../shared/withCommas";

const PROGRESS = new ProgressType<CheckProgress>();

let checksBegun = 0;

/** The server publishes the findings, and keeps them up to date from then on. */
export async function checkWorkspace(client: BaseLanguageClient, audit: boolean): Promise<void> {
  if (!workspace.workspaceFolders?.length)
    throw new BadInput("There is no workspace to check. Open a folder first.");
  const params: CheckWorkspaceParams = { audit };
  const doing = `${audit ? "auditing" : "checking"} the workspace`;
  const summary = await requestWithProgress<CheckWorkspaceResult>(client, doing, CHECK_WORKSPACE, params);
  if (!summary) return;
  const { files, findings, wasStopped } = summary;
  void window.showInformationMessage(
    `Float Lens ${wasStopped ? "was stopped after" : "checked"} ${counted(files, "file")}: ${counted(findings, "finding")}.`,
  );
  // `workbench.actions.view.problems` would close a panel that has the focus already.
  if (findings > 0) await commands.executeCommand("workbench.action.problems.focus");
}

export async function clearWorkspaceFindings(client: BaseLanguageClient): Promise<void> {
  await client.sendRequest(CLEAR_WORKSPACE);
}

/** For a request that goes through every file. `null` where it was cancelled before it could be sent. */
export function requestWithProgress<Result>(
  client: BaseLanguageClient,
  doing: string,
  method: string,
  params: object,
): Thenable<Result | null> {
  const options = {
    location: ProgressLocation.Notification,
    title: `Float Lens: ${doing}`,
    cancellable: true,
  };
  return window.withProgress(options, async (progress, token) => {
    const progressToken = `floatlens-check-${++checksBegun}`;
    let percent = 0;
    const listener = client.onProgress(PROGRESS, progressToken, ({ checked, total }) => {
      const increment = Math.max((100 * checked) / total - percent, 0);
      percent += increment;
      progress.report({ message: `${withCommas(checked)} of ${counted(total, "file")}`, increment });
    });
    try {
      return await client.sendRequest<Result>(method, { ...params, progressToken }, token);
    } catch (error) {
      if (token.isCancellationRequested) return null;
      throw error;
    } finally {
      listener.dispose();
    }
  });
}
