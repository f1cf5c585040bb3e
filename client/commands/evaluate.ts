import { window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { NUMBER_LANGUAGES } from "../../shared/languages";
import { EVALUATE, type EvaluateParams, type EvaluateResult } from "../../shared/protocol";
import { livePick, textRows } from "./livePick";
import { askLanguage } from "./targets";

/** The box holds one line, yet a line end can close a comment or a statement. */
const LINE_END = " ⏎ ";

/** "Evaluate Expression…": starts from the selection, and follows what is typed. */
export async function evaluateExpression(client: BaseLanguageClient): Promise<void> {
  const editor = window.activeTextEditor;
  const language = await askLanguage("Evaluate Expression");
  if (!language) return;
  const ownId = editor?.document.languageId ?? "";
  const languageId = NUMBER_LANGUAGES.has(ownId) ? ownId : language.id;
  const selection = editor?.document.getText(editor.selection).trim() ?? "";
  const oneLine = selection.replace(/\s+/g, (space) => (/[\r\n]/.test(space) ? LINE_END : space));
  return livePick({
    title: `Evaluate Expression in ${language.name}`,
    placeholder: "Type a constant expression, such as 0.1 + 0.2. Enter copies the result.",
    value: oneLine,
    async rowsFor(input) {
      const params: EvaluateParams = { languageId, expression: input.replaceAll(LINE_END, "\n") };
      const { value, explanation } = await client.sendRequest<EvaluateResult>(EVALUATE, params);
      const result = value ?? undefined;
      return [{ label: value ?? "No value", description: "", result }, ...textRows(explanation, result)];
    },
  });
}
