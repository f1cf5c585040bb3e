import { append } from "../../shared/append";
import { memoized } from "../../shared/once";
import { codeKey, type Identity, isEditOf, placeCounter } from "./identity";

export interface Known extends Identity {
  /** It rests on a guess. */
  audit?: boolean | undefined;
}

/** The findings of an earlier day that may stand for those of one file. */
export interface Accepted<Entry extends Known = Known> {
  own: Entry[];
  /** Those of files that are gone, of which this file may be the new name. */
  orphans: Entry[];
  /** Those of other files that no longer hold their code, which may have been moved here. */
  departed: Entry[];
}

export const NONE_ACCEPTED: Accepted<never> = { own: [], orphans: [], departed: [] };

/** Two findings are alike where this is the same for both. */
type Likeness = (identity: Identity) => string;

const sameStatement: Likeness = ({ scope, after }) => `${scope}\n${after}`;
/** The surest matches are made first, so that of two equal findings it is the new one that is left over. */
const ANYWHERE: Likeness[] = [sameStatement, ({ scope }) => scope, ({ after }) => after, () => ""];
/** A function that is moved keeps its name, but maybe not its class. */
const sameFunction: Likeness = ({ scope, after }) => scope.split(".").at(-1) || `\n${after}`;

/** Pairs the findings of one file with their entries. A pair has one rule, and no entry is used twice. */
export function matchEntries<Entry extends Known>(
  findings: Identity[],
  { own, orphans, departed }: Accepted<Entry>,
): (Entry | undefined)[] {
  const matches = findings.map((): Entry | undefined => undefined);
  const used = new Set<Entry>();
  const keyOf = memoized(codeKey);

  function pair(
    entries: Entry[],
    likeness: Likeness,
    fits?: (entry: Entry, finding: Identity) => boolean,
  ): void {
    if (entries.length === 0 || used.size === findings.length) return;
    const groupOf = (each: Identity): string =>
      `${each.rule}\n${fits ? "" : keyOf(each.code)}\n${likeness(each)}`;
    const candidates = new Map<string, Entry[]>();
    for (const entry of entries) if (!used.has(entry)) append(candidates, groupOf(entry), entry);
    findings.forEach((finding, index) => {
      if (matches[index]) return;
      const group = candidates.get(groupOf(finding)) ?? [];
      const position = group.findIndex((entry) => fits?.(entry, finding) ?? true);
      const [entry] = position < 0 ? [] : group.splice(position, 1);
      if (entry) used.add((matches[index] = entry));
    });
  }

  for (const entries of [own, orphans]) for (const likeness of ANYWHERE) pair(entries, likeness);
  pair(departed, sameFunction);
  pair(own, sameStatement, (entry, finding) => isEditOf(keyOf(entry.code), keyOf(finding.code)));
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

/** Those of a file's entries for whose code its text has no place left. It needs no parser. */
export function departedFrom<Entry extends Known>(text: string, entries: Entry[]): Entry[] {
  const byCode = new Map<string, Entry[]>();
  for (const entry of entries) append(byCode, entry.code, entry);
  const placesOf = placeCounter(text);
  // Most code stands just as its entry has it.
  return [...byCode].flatMap(([code, alike]) =>
    text.split(code, alike.length + 1).length > alike.length ? [] : alike.slice(placesOf(code)),
  );
}
