/** `flatMap` for code that runs at every step, where the built-in one takes five times as long. */
export function gathered<Item, Found>(
  items: readonly Item[],
  find: (item: Item) => readonly Found[],
): Found[] {
  const all: Found[] = [];
  for (const item of items) for (const found of find(item)) all.push(found);
  return all;
}
