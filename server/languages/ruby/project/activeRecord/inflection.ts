import pluralize from "pluralize";

/** Where Active Support's endings differ from those that `pluralize` gives. */
const ENDINGS: [singular: RegExp, plural: string][] = [
  [/(?<=[ti])um$/, "a"],
  [/(?<=[^f])fe$|(?<=[lr])f$/, "ves"],
  [/man$/, "men"],
  [/(?<=octop|vir)us$/, "i"],
  [/(?<=[^aeiouy]|qu)y$/, "ies"],
  [/(?<=s|x|z|ch|sh|buffalo|tomato)$/, "es"],
  [/$/, "s"],
];

/** `Shop::LineItem` gives `shop_line_item`. */
export function underscore(name: string): string {
  return name
    .replaceAll("::", "_")
    .replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, "_")
    .toLowerCase();
}

/** The likeliest first. An application may have rules of its own, so the schema settles which it is. */
export function pluralsOf(word: string): string[] {
  const last = word.slice(word.lastIndexOf("_") + 1);
  const regular = ENDINGS.flatMap(([singular, plural]) =>
    singular.test(word) ? word.replace(singular, plural) : [],
  );
  return [...regular, word.slice(0, word.length - last.length) + pluralize.plural(last), word];
}
