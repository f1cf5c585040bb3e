import {
  debug,
  type Disposable,
  Position,
  type Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { registerCommand } from "../commands/register";
import { INSPECT_COMMAND, type InspectTarget } from "../markup";
import { InspectorPanel } from "./panel";
import { subjectOf, variableIn } from "./variable";

const VIEW_TYPE = "floatlens.inspector";

export function registerInspector(client: BaseLanguageClient, extensionUri: Uri): Disposable[] {
  let open: InspectorPanel | undefined;

  function adopt(panel: WebviewPanel): InspectorPanel {
    panel.onDidDispose(() => (open = undefined));
    return (open = new InspectorPanel(panel, client, extensionUri));
  }

  function reveal(): InspectorPanel {
    open?.panel.reveal(undefined, true);
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    return (
      open ??
      adopt(
        window.createWebviewPanel(VIEW_TYPE, "Float Inspector", beside, { retainContextWhenHidden: true }),
      )
    );
  }

  /** The hover's link gives a target, and the debugger's menus a variable. The editor's menu gives a Uri, and means the cursor. */
  async function inspect(argument: unknown): Promise<void> {
    const variable = variableIn(argument);
    const subject = variable && subjectOf(variable, debug.activeDebugSession?.type);
    if (subject) return reveal().show(subject);
    const target = isTarget(argument) ? argument : undefined;
    const editor = window.activeTextEditor;
    const document = target
      ? workspace.textDocuments.find(({ uri }) => uri.toString() === target.uri)
      : editor?.document;
    const position = target ? new Position(target.line, target.character) : editor?.selection.start;
    const wasInView = open?.panel.visible;
    const inspector = reveal();
    const found = document && position && (await inspector.look(document, position));
    // The keyboard stays with the code, unless there is nothing to follow or the command is given again.
    if (inspector === open && !target && (wasInView || !found)) inspector.focus();
  }

  return [
    registerCommand(INSPECT_COMMAND, inspect),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel) {
        if (open) panel.dispose();
        else adopt(panel).followCursor();
      },
    }),
  ];
}

function isTarget(argument: unknown): argument is InspectTarget {
  const { uri, line, character } = (argument ?? {}) as Partial<InspectTarget>;
  return typeof uri === "string" && [line, character].every((part) => part !== undefined && part >= 0);
}
