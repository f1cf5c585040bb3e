import { commands, type Disposable, window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { BadInput } from "../../shared/conversions/conversion";
import { FORMS } from "../../shared/conversions/forms";
import { COPY_COMMAND, inert } from "../markup";
import { copy } from "./clipboard";
import { convertNumber, convertTo } from "./convert";
import { evaluateExpression } from "./evaluate";
import { roundNumber } from "./round";
import { WorkspaceFindings } from "./workspaceFindings";

export function registerCommands(client: BaseLanguageClient): Disposable[] {
  const findings = new WorkspaceFindings(client);
  return [
    findings,
    register("checkWorkspace", () => findings.gather(false)),
    register("auditWorkspace", () => findings.gather(true)),
    commands.registerCommand(COPY_COMMAND, (text: unknown) => typeof text === "string" && copy(text)),
    register("convertNumber", () => convertNumber(client)),
    register("evaluateExpression", () => evaluateExpression(client)),
    register("roundNumber", () => roundNumber(client)),
    ...FORMS.map((form) => register(form.id, () => convertTo(form, client))),
  ];
}

function register(id: string, run: () => Promise<void>): Disposable {
  return commands.registerCommand(`floatlens.${id}`, async () => {
    try {
      await run();
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      void window.showErrorMessage(inert(error.message));
    }
  });
}
