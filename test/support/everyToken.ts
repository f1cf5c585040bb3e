import type { Analysis } from "../../server/analysis/analysis";
import { check, mayHaveFindings } from "../../server/analysis/check";
import type { Candidates } from "../../server/analysis/languages/cues";
import { Screen } from "../../server/analysis/screening/screen";
import { RULE_IDS, type RuleLevels } from "../../shared/settings";

/** With the others off, a rule also reports what rests on their faults. */
export const EACH_RULE_ALONE: RuleLevels[] = RULE_IDS.map((only) =>
  Object.fromEntries(RULE_IDS.map((id) => [id, id === only ? "warning" : "off"])),
);

/** The findings with every shortcut, and those from putting every token before every rule. */
export function withAndWithoutShortcuts(analysis: Analysis, allLevels: RuleLevels[] = [{}]) {
  const { code } = analysis.file;
  const screen = new Screen(code, analysis.kind);
  const everywhere = [...code.matchAll(/[\w$]+|\S/g)].map(({ index }) => index);
  const findings = (levels: RuleLevels, candidates: Candidates) =>
    check(analysis, {
      levels,
      candidates,
      onRuleError(_rule, error) {
        throw error;
      },
    }).map(({ start, rule, message }) => `${start} ${rule} ${message}`);
  return {
    quick: allLevels.flatMap((levels) => (mayHaveFindings(screen, levels) ? findings(levels, screen) : [])),
    thorough: allLevels.flatMap((levels) => findings(levels, { offsetsOf: () => everywhere })),
    isDoubtful: screen.isDoubtful,
  };
}
