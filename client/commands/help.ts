import { commands, type ExtensionContext, Uri, ViewColumn, window, workspace } from "vscode";
import { MANUAL_INDEX, RULE_LINK } from "../manual";

const RULE_SETTING = "floatlens.rules.";
const EXAMPLE = `// Hover a number to see what is stored.
export const taxRate = 0.1;

// Hover an underline for the evidence, and open its quick fixes.
export const pi = 3.14159265358979323846;
export const orderId = 9007199254740993;
export const toCents = (price: string) => Math.floor(parseFloat(price) * 100);

// Right-click the plus, and choose Inspect Number.
export const total = 139.25 + 74.79;
`;

interface SettingsGroup {
  properties: Record<string, { description: string }>;
}

export function openManual(): Promise<void> {
  return showPage(MANUAL_INDEX);
}

export async function explainRule(context: ExtensionContext): Promise<void> {
  const groups: SettingsGroup[] = context.extension.packageJSON.contributes.configuration;
  const rules = groups
    .flatMap(({ properties }) => Object.entries(properties))
    .filter(([key]) => key.startsWith(RULE_SETTING))
    .map(([key, { description }]) => ({ label: key.slice(RULE_SETTING.length), detail: description }));
  const rule = await window.showQuickPick(rules, { title: "Explain a Rule", matchOnDetail: true });
  if (rule) await showPage(RULE_LINK.replace("{id}", rule.label));
}

export async function openWalkthrough({ extension }: ExtensionContext): Promise<void> {
  await commands.executeCommand("workbench.action.openWalkthrough", `${extension.id}#tour`);
}

export async function openExample(): Promise<void> {
  const document = await workspace.openTextDocument({ language: "typescript", content: EXAMPLE });
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside });
}

async function showPage(link: string): Promise<void> {
  await commands.executeCommand("vscode.open", Uri.parse(link));
}
