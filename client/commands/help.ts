import {
  commands,
  type ExtensionContext,
  type QuickPickItem,
  Range,
  type TextDocument,
  Uri,
  type ViewColumn,
  window,
  workspace,
} from "vscode";
import { MANUAL_INDEX, RULE_LINK } from "../manual";
import { INSPECT_COMMAND } from "../markup";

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

export function ruleItems(context: ExtensionContext): QuickPickItem[] {
  const groups: SettingsGroup[] = context.extension.packageJSON.contributes.configuration;
  return groups
    .flatMap(({ properties }) => Object.entries(properties))
    .filter(([key]) => key.startsWith(RULE_SETTING))
    .map(([key, { description }]) => ({ label: key.slice(RULE_SETTING.length), detail: description }));
}

export async function explainRule(context: ExtensionContext): Promise<void> {
  const rule = await window.showQuickPick(ruleItems(context), {
    title: "Explain a Rule",
    matchOnDetail: true,
  });
  if (rule) await showPage(RULE_LINK.replace("{id}", rule.label));
}

export async function openWalkthrough({ extension }: ExtensionContext): Promise<void> {
  await commands.executeCommand("workbench.action.openWalkthrough", `${extension.id}#tour`);
}

/** With "inspect", its sum is opened in the inspector too. */
export async function openExample(then?: unknown): Promise<void> {
  const document =
    workspace.textDocuments.find(isExample) ??
    (await workspace.openTextDocument({ language: "typescript", content: EXAMPLE }));
  const plus = document.positionAt(EXAMPLE.lastIndexOf("+"));
  const selection = then === "inspect" ? new Range(plus, plus) : undefined;
  await window.showTextDocument(document, { viewColumn: await columnForExample(), selection });
  if (selection) await commands.executeCommand(INSPECT_COMMAND);
}

function isExample(document: TextDocument): boolean {
  return document.isUntitled && document.getText() === EXAMPLE;
}

/** Below the walkthrough, not beside it: VS Code hides the pictures of one that is under 950 pixels wide. */
async function columnForExample(): Promise<ViewColumn | undefined> {
  const shown = window.visibleTextEditors.find(({ document }) => isExample(document));
  if (shown) return shown.viewColumn;
  const { activeTab } = window.tabGroups.activeTabGroup;
  // A walkthrough's tab has no input that an extension can see.
  if (activeTab && activeTab.input === undefined) {
    await commands.executeCommand("workbench.action.newGroupBelow");
    // The example is short, and the walkthrough's next step should stay in view.
    await commands.executeCommand("workbench.action.decreaseViewHeight");
  }
  return undefined;
}

async function showPage(link: string): Promise<void> {
  await commands.executeCommand("vscode.open", Uri.parse(link));
}
