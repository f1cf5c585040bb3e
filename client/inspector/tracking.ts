/** A literal, as it was when it was inspected and where it is now. */
export interface Tracked {
  start: number;
  text: string;
}

/** One of a document's changes. VS Code orders them so that each applies to the result of the last. */
export interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** Moves a literal along with edits elsewhere. `undefined` once an edit reaches into it. */
export function afterChanges(literal: Tracked, changes: readonly Change[]): Tracked | undefined {
  let { start } = literal;
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (rangeOffset + rangeLength <= start) start += text.length - rangeLength;
    else if (rangeOffset < start + literal.text.length) return undefined;
  }
  return { ...literal, start };
}
