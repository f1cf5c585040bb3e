import { commands, type ExtensionContext, Uri, ViewColumn, window, workspace } from "vscode";
import { BadInput, quote } from "../../shared/conversions/conversion";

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

export function openManual(context: ExtensionContext): Promise<void> {
  return showPage(context, "manual.md");
}

/** The link on a warning gives the rule's id. The palette gives none. */
export async function explainRule(context: ExtensionContext, given: unknown): Promise<void> {
  const groups: SettingsGroup[] = context.extension.packageJSON.contributes.configuration;
  const rules = groups
    .flatMap(({ properties }) => Object.entries(properties))
    .filter(([key]) => key.startsWith(RULE_SETTING))
    .map(([key, { description }]) => ({ label: key.slice(RULE_SETTING.length), detail: description }));
  const id =
    typeof given === "string"
      ? given
      : (await window.showQuickPick(rules, { title: "Explain a Rule", matchOnDetail: true }))?.label;
  if (id === undefined) return;
  if (!rules.some(({ label }) => label === id)) throw new BadInput(`There is no rule ${quote(id)}.`);
  await showPage(context, `rules/${id}.md`);
}

export async function openWalkthrough({ extension }: ExtensionContext): Promise<void> {
  await commands.executeCommand("workbench.action.openWalkthrough", `${extension.id}#tour`);
}

export async function openExample(): Promise<void> {
  const document = await workspace.openTextDocument({ language: "typescript", content: EXAMPLE });
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside });
}

async function showPage({ extensionUri }: ExtensionContext, path: string): Promise<void> {
  const page = Uri.joinPath(extensionUri, "dist", path);
  // The preview comes from a built-in extension, which may be turned off.
  await commands
    .executeCommand("markdown.showPreviewToSide", page)
    .then(undefined, () => window.showTextDocument(page));
}
