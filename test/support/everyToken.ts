import type { Analysis } from "../../server/analysis/analysis";
import { check, mayHaveFindings } from "../../server/analysis/check";
import { Screen } from "../../server/analysis/screening/screen";

/** The findings with every shortcut, and those from putting every token before every rule. */
export function withAndWithoutShortcuts(analysis: Analysis) {
  const { code } = analysis.file;
  const everywhere = [...code.matchAll(/[\w$]+|\S/g)].map(({ index }) => index);
  const findings = (candidates?: { offsetsOf: () => number[] }) =>
    check(analysis, {
      levels: {},
      candidates,
      onRuleError(_rule, error) {
        throw error;
      },
    }).map(({ start, rule, message }) => `${start} ${rule} ${message}`);
  return {
    quick: mayHaveFindings(new Screen(code, analysis.kind), {}) ? findings() : [],
    thorough: findings({ offsetsOf: () => everywhere }),
  };
}
