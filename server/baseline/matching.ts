import { append } from "../../shared/append";
import { codeKey, type Identity } from "./identity";

/** The surest matches are made first, so that of two equal findings it is the new one that is left over. */
const LIKENESSES: ((identity: Identity) => string)[] = [
  ({ scope, after }) => `${scope}\n${after}`,
  ({ scope }) => scope,
  ({ after }) => after,
  () => "",
];

/**
 * Pairs the findings of one file with the entries that stand for them. A pair has one rule and the same code, and no
 * entry is used twice. `orphans` are the entries of files that are gone, of which this file may be the new name.
 */
export function matchEntries<Entry extends Identity>(
  findings: Identity[],
  own: Entry[],
  orphans: Entry[] = [],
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
