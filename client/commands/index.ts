import { commands, type Disposable, type ExtensionContext } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { FORMS } from "../../shared/conversions/forms";
import { COPY_COMMAND } from "../markup";
import { copy } from "./clipboard";
import { convertNumber, convertTo } from "./convert";
import { evaluateExpression } from "./evaluate";
import { fixWorkspace } from "./fixWorkspace";
import { explainRule, openExample, openManual, openWalkthrough } from "./help";
import { registerCommand } from "./register";
import { roundNumber } from "./round";
import { registerWhy } from "./why";
import { checkWorkspace, clearWorkspaceFindings } from "./workspaceFindings";

export function registerCommands(client: BaseLanguageClient, context: ExtensionContext): Disposable[] {
  return [
    register("checkWorkspace", () => checkWorkspace(client, false)),
    register("auditWorkspace", () => checkWorkspace(client, true)),
    register("fixWorkspace", () => fixWorkspace(client, context)),
    registerWhy(client),
    register("clearWorkspaceFindings", () => clearWorkspaceFindings(client)),
    commands.registerCommand(COPY_COMMAND, (text: unknown) => typeof text === "string" && copy(text)),
    register("convertNumber", () => convertNumber(client)),
    register("evaluateExpression", () => evaluateExpression(client)),
    register("roundNumber", () => roundNumber(client)),
    register("explainRule", () => explainRule(context)),
    register("openManual", openManual),
    register("openWalkthrough", () => openWalkthrough(context)),
    register("openExample", openExample),
    ...FORMS.map((form) => register(form.id, () => convertTo(form, client))),
  ];
}

function register(id: string, run: () => Promise<void>): Disposable {
  return registerCommand(`floatlens.${id}`, run);
}
