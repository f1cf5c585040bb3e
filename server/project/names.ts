export const NAME_KINDS = ["decimal", "whole", "exact"] as const;
export type NameKind = (typeof NAME_KINDS)[number];

/** What a team says of the numbers under some names. In an entry, `*` stands for any text, and `Order.total` is for one class. */
export type NameLists = Partial<Record<NameKind, string[]>>;

/** Those that apply to one file. A later one wins. */
export type Names = NameLists[];

const ANY_CLASS = "?";

/** To ask a matcher whether it has an entry for this name in some class. */
export function inAnyClass(name: string): string {
  return `${ANY_CLASS}.${name}`;
}

/**
 * It takes a name, or `Class.name` for the entries that are for a class. Within one list, an entry without a `*` beats
 * one with it, and then a longer entry a shorter.
 */
export function nameMatcher(names: Names = []): (name: string) => NameKind | undefined {
  const entries = names
    .toReversed()
    .flatMap((lists) =>
      NAME_KINDS.flatMap(
        (kind) => lists[kind]?.map((entry) => ({ kind, entry, ...partsOf(entry) })) ?? [],
      ).sort(
        (a, b) =>
          Number(a.entry.includes("*")) - Number(b.entry.includes("*")) || b.entry.length - a.entry.length,
      ),
    );
  return (qualified) => {
    const { owner, name } = partsOf(qualified);
    const fits = (wanted: string | undefined): boolean =>
      wanted === undefined || owner === undefined
        ? wanted === owner
        : owner === ANY_CLASS || matches(lastClassIn(wanted).split("*"), lastClassIn(owner));
    return entries.find((entry) => fits(entry.owner) && matches(entry.name.split("*"), name))?.kind;
  };
}

function partsOf(entry: string): { owner: string | undefined; name: string } {
  const mark = entry.search(/[.#][^.#]*$/);
  return { owner: mark < 0 ? undefined : entry.slice(0, mark), name: entry.slice(mark + 1) };
}

/** `Order` of `Shop::Order`, since a class is written with or without its modules. */
function lastClassIn(path: string): string {
  return path.slice(path.lastIndexOf(":") + 1);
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
