import { commands, languages, type Position, Selection, type TextDocument, window } from "vscode";
import { once } from "../shared/once";
import { type InspectTarget, QUICK_FIX_COMMAND } from "./markup";

export function hasWarningAt({ uri }: TextDocument, position: Position): boolean {
  return languages
    .getDiagnostics(uri)
    .some(
      ({ source, code, range }) =>
        source === "floatlens" && typeof code === "object" && range.contains(position),
    );
}

/** Only a hover's link runs this command, so it is registered with the first such link. */
export const offerQuickFix = once(() => commands.registerCommand(QUICK_FIX_COMMAND, openQuickFixes));

/** VS Code lists the fixes at the cursor, which may be far from the mouse. */
async function openQuickFixes({ uri, line, character }: InspectTarget): Promise<void> {
  const editor = window.activeTextEditor;
  if (editor?.document.uri.toString() !== uri) return;
  editor.selection = new Selection(line, character, line, character);
  await commands.executeCommand("workbench.action.focusActiveEditorGroup");
  // An older VS Code lacks this command, and leaves the hover behind the list.
  await commands.executeCommand("editor.action.hideHover").then(undefined, () => undefined);
  await commands.executeCommand("editor.action.quickFix");
}
