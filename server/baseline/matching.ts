import { append } from "../../shared/append";
import { codeKey, type Identity } from "./identity";

export interface Known extends Identity {
  /** It rests on a guess. */
  audit?: boolean | undefined;
}

/** The findings of an earlier day that may stand for those of one file. */
export interface Accepted<Entry extends Known = Known> {
  own: Entry[];
  /** Those of files that are gone, of which this file may be the new name. */
  orphans: Entry[];
}

export const NONE_ACCEPTED: Accepted<never> = { own: [], orphans: [] };

/** The surest matches are made first, so that of two equal findings it is the new one that is left over. */
const LIKENESSES: ((identity: Identity) => string)[] = [
  ({ scope, after }) => `${scope}\n${after}`,
  ({ scope }) => scope,
  ({ after }) => after,
  () => "",
];

/** Pairs the findings of one file with their entries. A pair has one rule and the same code, and no entry is used twice. */
export function matchEntries<Entry extends Known>(
  findings: Identity[],
  { own, orphans }: Accepted<Entry>,
): (Entry | undefined)[] {
  const matches = findings.map((): Entry | undefined => undefined);
  if (own.length + orphans.length === 0) return matches;
  const faultOf = ({ rule, code }: Identity): string => `${rule}\n${codeKey(code)}\n`;
  const faults = findings.map(faultOf);
  for (const entries of [own, orphans]) {
    const unused = new Map(matches.includes(undefined) ? entries.map((each) => [each, faultOf(each)]) : []);
    for (const likeness of LIKENESSES) {
      const candidates = new Map<string, Entry[]>();
      for (const [entry, fault] of unused) append(candidates, fault + likeness(entry), entry);
      findings.forEach((finding, index) => {
        const entry = (matches[index] ??= candidates.get(faults[index] + likeness(finding))?.shift());
        if (entry) unused.delete(entry);
      });
    }
  }
  return matches;
}

/** The same, but a finding that was accepted as a guess is new once it is a warning. */
export function coveringEntries<Entry extends Known>(
  findings: Known[],
  accepted: Accepted<Entry>,
): (Entry | undefined)[] {
  return matchEntries(findings, accepted).map((entry, index) =>
    entry?.audit && !findings[index]?.audit ? undefined : entry,
  );
}
