import type { CancellationToken } from "vscode-languageserver";
import type { CheckProgress, FixedFile, FixWorkspaceParams, FixWorkspaceResult } from "../../shared/protocol";
import { fixAll, type Fixed } from "../analysis/bulkFixes";
import type { CheckOptions } from "../analysis/check";
import { checkInTurns } from "../analysis/inTurns";
import { acceptedAmong } from "../baseline/accepting";
import { LimitError } from "../syntax/parser";
import { toTextEdits } from "./convert";
import { findSources, type Pause, readSource, type Source, type SourceText, withMeans } from "./sourceFiles";
import { TURN_MILLISECONDS, type Workspace } from "./workspace";

export interface FixChoice extends Pick<FixWorkspaceParams, "rule" | "withBaseline">, Pick<Source, "policy"> {
  options: CheckOptions;
}

/** The preferred fixes of one text. `inBaseline` counts the findings that were left for being there. */
export async function fixText(
  workspace: Workspace,
  source: SourceText,
  { rule, withBaseline, policy, options }: FixChoice,
  pause: Pause,
): Promise<Fixed & { inBaseline: number }> {
  let inBaseline = 0;
  const fixed = await withMeans(workspace, source, options, pause, (means) =>
    fixAll(source.document.getText(), (text, conclude) => checkInTurns(text, means, conclude), {
      isUnsafe: true,
      choose(findings, analysis) {
        const chosen = findings.filter((finding) => rule === undefined || finding.rule === rule);
        const accepted = acceptedAmong(chosen, analysis, withBaseline ? undefined : policy.baseline);
        inBaseline = accepted.size;
        return chosen.filter((finding) => !accepted.has(finding));
      },
    }),
  );
  return { ...fixed, inBaseline };
}

/** `null` where it was cancelled. */
export async function fixWorkspace(
  workspace: Workspace,
  choice: FixWorkspaceParams,
  onProgress: (progress: CheckProgress) => void,
  token: CancellationToken,
): Promise<FixWorkspaceResult> {
  let turnEnd = 0;
  const pause: Pause = async () => {
    if (performance.now() < turnEnd) return;
    await workspace.giveWay();
    turnEnd = performance.now() + TURN_MILLISECONDS;
  };
  const sources = new Map<string, Source>();
  for (const folder of workspace.folders)
    for (const source of await findSources(workspace, folder, pause))
      sources.set(workspace.keyOf(source.uri), source);
  const files: FixedFile[] = [];
  let [checked, inBaseline] = [0, 0];
  for (const { uri, policy } of sources.values()) {
    await pause();
    if (token.isCancellationRequested) return null;
    onProgress({ checked: checked++, total: sources.size });
    // What a broken file says cannot be known, and it may rule this one out.
    const source = policy.broken || policy.brokenBaseline ? undefined : await readSource(workspace, uri);
    if (!source) continue;
    const options = workspace.optionsFor(
      uri,
      await workspace.settingsFor(uri),
      policy,
      workspace.isAudited(uri),
    );
    const fixed = await fixText(workspace, source, { ...choice, policy, options }, pause).catch(
      (error: unknown) => {
        if (!(error instanceof LimitError)) workspace.logError(error);
      },
    );
    inBaseline += fixed?.inBaseline ?? 0;
    const { document } = source;
    if (fixed?.edits.length)
      files.push({
        uri,
        text: document.getText(),
        edits: toTextEdits(fixed.edits, document),
        rules: fixed.rules,
      });
  }
  return { files, inBaseline };
}
