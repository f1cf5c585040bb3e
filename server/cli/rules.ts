import type { RuleLevels } from "../../shared/settings";
import { RULES } from "../analysis/rules";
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
  const rule = ruleWithId(id, rules);
  return `${id}: ${rule.summary}\n\n${rule.text}`;
}

/** For `--rule`: the levels that turn on those of these rules which are off by default. */
export function levelsToRun(ids: string[]): RuleLevels {
  const off = ids.filter((id) => ruleWithId(id, RULES).level === "off");
  return Object.fromEntries(off.map((id) => [id, "warning"]));
}

function ruleWithId<Rule extends { id: string }>(id: string, rules: readonly Rule[]): Rule {
  const rule = rules.find((other) => other.id === id);
  if (!rule)
    throw new Error(`There is no rule "${id}". Use one of: ${rules.map((other) => other.id).join(", ")}.`);
  return rule;
}
