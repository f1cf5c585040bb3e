import { actionsAt } from "../../server/analysis/actions";
import type { Analyser } from "../../server/analysis/analysis";
import { check } from "../../server/analysis/check";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { hoverAt } from "../../server/analysis/hover/hover";
import { toPlainText } from "../../server/presentation/plainText";
import type { RuleLevels } from "../../shared/settings";
import { createAnalyser } from "./analyse";

const CURSOR = "‸";
const LANGUAGE_IDS = [
  "ruby",
  "javascript",
  "javascriptreact",
  "typescript",
  "typescriptreact",
  "vue",
  "svelte",
];
const analysers = new Map<string, Analyser>();
for (const id of LANGUAGE_IDS) analysers.set(id, await createAnalyser(id));

export function analyse(languageId: string, source: string) {
  const analyser = analysers.get(languageId)!;
  analyser.dispose();
  return analyser.analyse(source.replace(CURSOR, ""));
}

export function findingsIn(languageId: string, source: string, levels: RuleLevels = {}, audit = false) {
  return check(analyse(languageId, source), {
    levels,
    audit,
    onRuleError(_rule, error) {
      throw error;
    },
  });
}

export function rulesIn(languageId: string, source: string, levels?: RuleLevels) {
  return findingsIn(languageId, source, levels).map(({ rule }) => rule);
}

/** The hover at the cursor, as plain text with runs of spaces closed up. */
export function hoverText(languageId: string, source: string, integers = true) {
  const hover = hoverAt(analyse(languageId, source), source.indexOf(CURSOR), { integers });
  return hover && toPlainText(hover.blocks).replace(/ {2,}/g, " ");
}

/** Each fix on offer at the cursor, with the file as it would be afterwards. */
export function fixesAt(languageId: string, source: string) {
  const findings = findingsIn(languageId, source);
  const analysis = analysers.get(languageId)!.analyse(source.replace(CURSOR, ""));
  const offset = source.indexOf(CURSOR);
  const actions = actionsAt(analysis, { start: offset, end: offset }, findings);
  return actions
    .filter(({ refusal }) => refusal === undefined)
    .map(({ title, edits }) => ({
      title,
      result: applyEdits(analysis.file.text, edits),
    }));
}

export function fixed(languageId: string, source: string, title: RegExp) {
  return fixesAt(languageId, source).find((fix) => title.test(fix.title))?.result;
}
