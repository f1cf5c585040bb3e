import { helpOfRules } from "../presentation/ruleHelp";

/** Lists the rules, or explains one. */
export function describeRules(id: string | undefined): string {
  const rules = helpOfRules();
  if (id === undefined) {
    const width = Math.max(...rules.map((rule) => rule.id.length));
    return rules
      .map((rule) => `${rule.id.padEnd(width)}  ${rule.level.padEnd(7)}  ${rule.summary}`)
      .join("\n");
  }
  const rule = rules.find((other) => other.id === id);
  if (!rule)
    throw new Error(`There is no rule "${id}". Use one of: ${rules.map((other) => other.id).join(", ")}.`);
  return `${id}: ${rule.summary}\n\n${rule.text}`;
}
