import type { Analysis } from "../analysis/analysis";
import { type Finding, LIMIT_NOTICE } from "../analysis/finding";
import { identityOf } from "./identify";
import { type Accepted, coveringEntries, type Known } from "./matching";

/** Those of a file's findings that are accepted, each with its entry. */
export function acceptedAmong<Entry extends Known>(
  all: Finding[],
  analysis: Analysis,
  accepted: Accepted<Entry> | undefined,
): Map<Finding, Entry> {
  if (!accepted || Object.values(accepted).every(({ length }) => length === 0)) return new Map();
  const findings = all.filter(({ rule }) => rule !== LIMIT_NOTICE);
  const entries = coveringEntries(
    findings.map((finding) => identityOf(finding, analysis)),
    accepted,
  );
  return new Map(findings.flatMap((finding, index) => (entries[index] ? [[finding, entries[index]]] : [])));
}
