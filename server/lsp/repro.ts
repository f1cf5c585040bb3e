import {
  type CodeAction,
  CodeActionKind,
  Command,
  ErrorCodes,
  Position,
  ResponseError,
  ShowDocumentRequest,
} from "vscode-languageserver";
import { OPEN_SCRIPT, type OpenScriptParams } from "../../shared/protocol";
import { check, type Finding } from "../analysis/check";
import { scriptFor } from "../presentation/repro/script";
import { readablePath } from "../project/paths";
import type { Snapshot, Workspace } from "./workspace";

export const OPEN_REPRO = "floatlens.openRepro";

/** Another editor than VS Code can be asked to open only a file, which the server must then write. */
export function opensScripts({ features, host }: Workspace): boolean {
  return features.opensScripts || (features.showsDocuments && host.saveScript !== undefined);
}

export function reproAction({ rule, start }: Finding, { document }: Snapshot): CodeAction {
  const title = `Open a script that reproduces this ${rule}`;
  return {
    title,
    kind: CodeActionKind.QuickFix,
    command: Command.create(title, OPEN_REPRO, document.uri, document.positionAt(start), rule),
  };
}

export async function openRepro(workspace: Workspace, [uri, position, rule]: unknown[]): Promise<void> {
  const { connection, features, host } = workspace;
  if (typeof uri !== "string" || !Position.is(position))
    throw new ResponseError(ErrorCodes.InvalidParams, "The command is not one that a code action gave.");
  const script = await workspace.read(uri, ({ document, analysis, project, options }) => {
    // The findings that are kept between edits have lost their examples.
    const finding = check(analysis, options()).find(
      (each) => each.rule === rule && each.start === document.offsetAt(position),
    );
    const path = project?.pathOf(uri) ?? readablePath(uri.slice(uri.lastIndexOf("/") + 1));
    return finding && scriptFor(finding, `${path}:${position.line + 1}`, analysis);
  });
  if (!script)
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      "The finding has changed, or has no example that a script could run by itself.",
    );
  const { language, text, fileName } = script;
  const opening = features.opensScripts
    ? connection.sendRequest(OPEN_SCRIPT, { language, text } satisfies OpenScriptParams)
    : connection.sendRequest(ShowDocumentRequest.type, {
        uri: host.saveScript?.(fileName, text) ?? "",
        takeFocus: true,
      });
  // Not awaited: a client may answer only once the command has ended.
  opening.catch((error: unknown) => workspace.logError(error));
}
