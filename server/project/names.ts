export const NAME_KINDS = ["decimal", "whole", "exact"] as const;
export type NameKind = (typeof NAME_KINDS)[number];

/** What a team says of the numbers under some names. In an entry, `*` stands for any text. */
export type Names = Partial<Record<NameKind, string[]>>;

/** An entry without a `*` beats one with it, and then a longer entry a shorter. */
export function nameMatcher(names: Names = {}): (name: string) => NameKind | undefined {
  const entries = NAME_KINDS.flatMap(
    (kind) => names[kind]?.map((entry) => ({ kind, entry, pieces: entry.split("*") })) ?? [],
  ).sort(
    (a, b) => Math.min(a.pieces.length, 2) - Math.min(b.pieces.length, 2) || b.entry.length - a.entry.length,
  );
  return (name) => entries.find(({ pieces }) => matches(pieces, name))?.kind;
}

/** Taking each piece at its first place is enough, and never backtracks as a pattern would. */
function matches([first = "", ...rest]: string[], name: string): boolean {
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return name === first && last === undefined;
  let position = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return name.endsWith(last) && name.length - last.length >= position;
}
