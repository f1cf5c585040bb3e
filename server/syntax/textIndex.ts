import { append } from "../../shared/append";

/** The starts of the matches of a global pattern, by its first group. */
export function indexBy(pattern: RegExp, text: string): Map<string, number[]> {
  const byKey = new Map<string, number[]>();
  for (const { 0: all, 1: key = all, index } of text.matchAll(pattern)) append(byKey, key, index);
  return byKey;
}
