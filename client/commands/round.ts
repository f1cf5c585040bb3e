import { window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { abridge, attempt, BadInput } from "../../shared/conversions/conversion";
import { readRoundable, roundEveryWay } from "../../shared/conversions/rounding";
import { inert } from "../markup";
import { livePick } from "./livePick";
import { askLanguage, findSelected } from "./targets";

/** "Round Number…": each method of the language, beside the results on paper. */
export async function roundNumber(client: BaseLanguageClient): Promise<void> {
  const selected = await findSelected(client);
  const language = await askLanguage("Round Number");
  if (!language) return;
  const context = { language, inSource: selected?.context.inSource ?? false };
  const text =
    selected?.targets[0].text ??
    (await window.showInputBox({
      title: "Round Number",
      placeHolder: "Type a number, such as 2.675",
      validateInput(input) {
        const number = attempt(() => readRoundable(input, context));
        return number instanceof BadInput && input !== "" ? inert(number.message) : undefined;
      },
    }));
  if (!text) return;
  const number = readRoundable(text, context);
  const count = selected?.targets.length ?? 1;
  const which = count > 1 ? ` (only the first of ${count})` : "";
  return livePick({
    title: `Round ${abridge(text, 24)}${which}: type decimals (2) or significant digits (3s)`,
    placeholder: "Enter copies a result.",
    value: "2",
    rowsFor: (precision) =>
      roundEveryWay(number, precision).map(({ name, code, result, note }) => ({
        label: name,
        description: [result, code].filter(Boolean).join(" · "),
        detail: note,
        result,
      })),
  });
}
