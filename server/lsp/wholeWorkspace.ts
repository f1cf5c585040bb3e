import { type Diagnostic, LSPErrorCodes, ProgressType, ResponseError } from "vscode-languageserver";
import {
  CHECK_SOURCE,
  CHECK_WORKSPACE,
  type CheckProgress,
  type CheckSourceParams,
  type CheckWorkspaceParams,
  CLEAR_WORKSPACE,
  FIX_WORKSPACE,
  type FixWorkspaceParams,
  LIST_SOURCES,
  type ListSourcesParams,
} from "../../shared/protocol";
import { asFolder } from "../project/paths";
import { fixWorkspace } from "./bulkFixes";
import { checkSource, findSources } from "./sourceFiles";
import type { Workspace } from "./workspace";
import type { WorkspaceFindings } from "./workspaceFindings";

const PROGRESS = new ProgressType<CheckProgress>();
const PROGRESS_GAP_MILLISECONDS = 100;

/** The requests about files that need not be open. */
export function serveWholeWorkspace(workspace: Workspace, findings: WorkspaceFindings): void {
  const { connection } = workspace;

  function reporterFor(progressToken: string | undefined): (progress: CheckProgress) => void {
    let nextReport = 0;
    return (progress) => {
      if (progressToken === undefined || performance.now() < nextReport) return;
      nextReport = performance.now() + PROGRESS_GAP_MILLISECONDS;
      void connection.sendProgress(PROGRESS, progressToken, progress);
    };
  }

  connection.onRequest(CHECK_WORKSPACE, ({ audit, progressToken }: CheckWorkspaceParams, token) =>
    findings.check(audit, reporterFor(progressToken), token),
  );

  connection.onRequest(FIX_WORKSPACE, (params: FixWorkspaceParams, token) =>
    fixWorkspace(workspace, params, reporterFor(params.progressToken), token),
  );

  connection.onRequest(CLEAR_WORKSPACE, () => findings.clear());

  connection.onRequest(LIST_SOURCES, async ({ folder }: ListSourcesParams, token): Promise<string[]> => {
    const sources = await findSources(workspace, asFolder(folder), async () => {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
    });
    return sources.map(({ uri }) => uri);
  });

  connection.onRequest(CHECK_SOURCE, async ({ uri, audit }: CheckSourceParams): Promise<Diagnostic[]> => {
    const policy = await workspace.newPolicyFinder().policyFor(uri);
    if (policy.ignored) return [];
    const options = workspace.optionsFor(uri, await workspace.settingsFor(uri), policy, audit);
    return (await checkSource(workspace, { uri, policy }, options, () => workspace.giveWay())).diagnostics;
  });
}
